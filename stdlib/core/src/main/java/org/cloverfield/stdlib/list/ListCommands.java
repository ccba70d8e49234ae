package org.cloverfield.stdlib.list;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.Arrays;
import java.util.BitSet;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;

/** The commands that make a list from parts of another. */
@Safe
@NeverYields
final class ListCommands {
  private static final Value[] NOTHING = {};
  private static final Value END = Text.constant("end");

  private ListCommands() {}

  @Builtin(
      name = "lrange",
      usage = "list first last",
      summary = "Gives a range of a list.",
      example = "lrange {a b c d} 1 end-1 => b c",
      effect = PURE,
      roles = "LIST TEXT*")
  static ListValue lrange(ListValue list, Value first, Value last) {
    int end = list.size() - 1;
    int from = Index.resolve(first, end);
    int to = Index.resolve(last, end) + 1;
    return from <= 0 && to == end && to > 0 ? list.removeLast() : list.range(from, to);
  }

  @Builtin(
      name = "linsert",
      usage = "list index ?element ...?",
      summary = "Gives a list with elements added before a position.",
      example = "linsert {a c} 1 b => a b c",
      effect = PURE)
  static ListValue linsert(ListValue list, Value index, Value... elements) {
    int at = Math.clamp(Index.resolve(index, list.size()), 0, list.size());
    return splice(list, at, at, elements);
  }

  @Builtin(
      name = "lreplace",
      usage = "list first last ?element ...?",
      summary = "Gives a list with a range replaced.",
      example = "lreplace {a b c} 1 1 x y => a x y c",
      effect = PURE)
  static ListValue lreplace(ListValue list, Value first, Value last, Value... elements) {
    int size = list.size();
    int start = Math.clamp(Index.resolve(first, size - 1), 0, size);
    return splice(
        list, start, Math.clamp(Index.resolve(last, size - 1) + 1L, start, size), elements);
  }

  @Builtin(
      name = "ledit",
      usage = "listVar first last ?element ...?",
      summary = "Replaces a range of a variable's list.",
      example = "set l {a b c}; ledit l 0 1 x => x c",
      roles = "WRITE VALUE*",
      effect = Effect.NAMED_VARIABLES)
  static Value ledit(Variable variable, Value first, Value last, Value... elements) {
    return variable.set(
        lreplace(variable.get().asList(), first, last, elements).builtIn(variable.dialect()));
  }

  /** An update: the list with other elements from {@code start} up to {@code end}. */
  private static ListValue splice(ListValue list, int start, int end, Value[] elements) {
    // Pushing and popping are updates, which take constant time on a list used as a stack.
    if (start == list.size() && elements.length == 1) {
      return list.append(elements[0]);
    }
    if (start == list.size() - 1 && end == list.size() && elements.length == 0) {
      return list.removeLast();
    }
    if (end == start + 1 && elements.length == 1) {
      return list.set(start, elements[0]);
    }
    int tail = list.size() - end;
    Value[] spliced = new Value[ListValue.checkSize((long) start + elements.length + tail)];
    list.copyTo(0, spliced, 0, start);
    System.arraycopy(elements, 0, spliced, start, elements.length);
    list.copyTo(end, spliced, start + elements.length, tail);
    return ListValue.of(spliced);
  }

  @Builtin(
      name = "lpop",
      usage = "listvar ?index?",
      summary = "Removes an element from a variable's list, and gives it.",
      example = "set l {a b c}; lpop l => c",
      roles = "WRITE VALUE*",
      effect = Effect.NAMED_VARIABLES)
  static Value lpop(Variable variable, Value... indexes) {
    int depth = Math.max(indexes.length, 1);
    ListValue[] levels = new ListValue[depth];
    int[] positions = new int[depth];
    Value element = variable.get();
    for (int i = 0; i < depth; i++) {
      Value index = indexes.length == 0 ? END : indexes[i];
      levels[i] = element.asList();
      positions[i] =
          indexes.length == 0 ? levels[i].size() - 1 : Index.resolve(index, levels[i].size() - 1);
      if (positions[i] < 0 || positions[i] >= levels[i].size()) {
        throw new ScriptError(
            "index \"" + index + "\" out of range", "TCL", "VALUE", "INDEX", "OUTOFRANGE");
      }
      element = levels[i].get(positions[i]);
    }
    ListValue rest =
        splice(levels[depth - 1], positions[depth - 1], positions[depth - 1] + 1, NOTHING);
    for (int i = depth - 2; i >= 0; i--) {
      rest = levels[i].set(positions[i], rest.shared());
    }
    variable.set(rest.builtIn(variable.dialect()));
    return element;
  }

  @Builtin(
      name = "lremove",
      usage = "list ?index ...?",
      summary = "Gives a list without some positions.",
      example = "lremove {a b c} 0 end => b",
      effect = PURE)
  static ListValue lremove(ListValue list, Value... indexes) {
    BitSet removed = new BitSet();
    for (Value index : indexes) {
      int at = Index.resolve(index, list.size() - 1);
      if (at >= 0 && at < list.size()) {
        removed.set(at);
      }
    }
    ListValue.Builder kept = new ListValue.Builder(list.size() - removed.cardinality());
    for (int i = removed.nextClearBit(0); i < list.size(); i = removed.nextClearBit(i + 1)) {
      kept.add(list.get(i));
    }
    return kept.build();
  }

  @Builtin(
      name = "lrepeat",
      usage = "count ?value ...?",
      summary = "Makes a list by repeating values.",
      example = "lrepeat 2 a b => a b a b",
      effect = PURE)
  static ListValue lrepeat(int count, Value... elements) {
    if (count < 0) {
      throw new ScriptError(
          "bad count \"" + count + "\": must be integer >= 0",
          "TCL",
          "OPERATION",
          "LREPEAT",
          "NEGARG");
    }
    Value[] repeated = Arrays.copyOf(elements, ListValue.checkSize((long) count * elements.length));
    for (int filled = elements.length; filled < repeated.length; filled *= 2) {
      System.arraycopy(repeated, 0, repeated, filled, Math.min(filled, repeated.length - filled));
    }
    return ListValue.of(repeated);
  }

  @Builtin(
      name = "lreverse",
      usage = "list",
      summary = "Gives a list backwards.",
      example = "lreverse {a b c} => c b a",
      effect = PURE,
      roles = "LIST TEXT*")
  static ListValue lreverse(ListValue list) {
    Value[] reversed = new Value[list.size()];
    for (int i = 0; i < reversed.length; i++) {
      reversed[i] = list.get(reversed.length - 1 - i);
    }
    return ListValue.of(reversed);
  }
}
