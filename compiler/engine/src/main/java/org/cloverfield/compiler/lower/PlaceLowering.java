package org.cloverfield.compiler.lower;

import java.util.List;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Lowers the words that name variables, and the reads and writes of what they name. */
final class PlaceLowering {
  /** As a {@link Target}'s key or tail: it has none. */
  private static final int ABSENT = Integer.MIN_VALUE;

  /**
   * A variable name whose words have been evaluated.
   *
   * @param base a variable's register or a place; with {@code computed} the name, or its qualifiers
   *     if it has a tail
   */
  record Target(int base, int key, boolean computed, int tail) {
    Target(int base, int key, boolean computed) {
      this(base, key, computed, ABSENT);
    }

    private boolean isElement() {
      return key != ABSENT && !computed;
    }
  }

  private final Lowering lowering;

  PlaceLowering(Lowering lowering) {
    this.lowering = lowering;
  }

  /** The operand for a variable with a fixed name. */
  int variable(String name) {
    Emitter out = lowering.out;
    if (!lowering.inProcedure() || !Names.isQualified(name)) {
      return out.variable(name);
    }
    Namespace namespace = lowering.scope.namespace();
    // A relative name in code that several namespaces share means another variable in each.
    return name.startsWith("::") || !namespace.isModel()
        ? out.constant(namespace.variableByName(Text.of(name)))
        : out.compute(Op.NAMED_PLACE, out.constant(Text.of(name)));
  }

  Target target(Arguments arguments, int index) {
    Word word = arguments.syntax(index);
    if (word == null || word instanceof Word.Literal) {
      return word instanceof Word.Literal literal
          ? target(literal.text())
          : target(arguments.literal(index));
    }
    if (word instanceof Word.Reference reference) {
      return new Target(lowering.words.referencedPlace(reference), ABSENT, false);
    }
    if (MemberWord.of(word) instanceof MemberWord member) {
      int qualifiers = lowering.words.parts(member.qualifiers());
      return new Target(
          qualifiers,
          member.key() == null ? ABSENT : lowering.words.parts(member.key()),
          true,
          lowering.words.lower(member.tail()));
    }
    Target element = word instanceof Word.Concat concat ? element(concat.parts()) : null;
    return element != null ? element : new Target(arguments.operand(index), ABSENT, true);
  }

  Target target(Value name) {
    return name instanceof Indirect
        ? new Target(lowering.out.constant(name), ABSENT, true)
        : target(name.toString());
  }

  private Target target(String name) {
    int open = Names.keyStart(name);
    if (open < 0) {
      return new Target(variable(name), ABSENT, false);
    }
    int key = lowering.out.constant(Text.of(name.substring(open + 1, name.length() - 1)));
    return new Target(variable(name.substring(0, open)), key, false);
  }

  /** A word of the form {@code array(...)} with substitutions only in the key, or null. */
  private @Nullable Target element(List<Word> parts) {
    if (!(parts.getFirst() instanceof Word.Literal head
        && parts.getLast() instanceof Word.Literal tail
        && parts.size() > 1
        && head.text().indexOf('(') >= 0
        && tail.text().endsWith(")"))) {
      return null;
    }
    int open = head.text().indexOf('(');
    int operand = lowering.words.parts(MemberWord.keyOf(parts));
    return new Target(variable(head.text().substring(0, open)), operand, false);
  }

  /** The operand that an access takes. Call it after the command's other words are evaluated. */
  int place(Target target) {
    if (target.tail() != ABSENT) {
      return target.key() == ABSENT
          ? lowering.out.compute(Op.MEMBER_PLACE, target.base(), target.tail())
          : lowering.out.compute(Op.MEMBER_ELEMENT, target.base(), target.tail(), target.key());
    }
    if (target.computed()) {
      return lowering.out.compute(Op.NAMED_PLACE, target.base());
    }
    return target.key() == ABSENT
        ? target.base()
        : lowering.out.compute(Op.ELEMENT, target.base(), target.key());
  }

  void load(Target target, int destination) {
    if (!target.isElement()) {
      lowering.out.produce(destination, Op.LOAD, place(target));
    } else {
      Op op = lowering.isClover() ? Op.LOAD_KEYED : Op.LOAD_ELEMENT;
      lowering.out.produce(destination, op, target.base(), target.key());
    }
  }

  void exists(Target target, int destination) {
    if (!target.isElement()) {
      lowering.out.produce(destination, Op.EXISTS, place(target));
    } else {
      lowering.out.produce(destination, Op.ELEMENT_EXISTS, target.base(), target.key());
    }
  }

  /** Writes a value that is not the result of an update. */
  void store(Target target, int value, int destination) {
    if (!target.isElement()) {
      lowering.out.produce(destination, Op.STORE, place(target), value);
    } else {
      lowering.out.produce(destination, Op.STORE_ELEMENT, target.base(), target.key(), value);
    }
  }

  /** Writes a value to a variable whose name is known. */
  void store(Value name, int value) {
    int mark = lowering.out.mark();
    store(target(name), value, Instruction.NONE);
    lowering.out.release(mark);
  }

  /** Writes back an updated list or dict, which the variable owns unless the result is used. */
  void storeUpdate(int place, int updated, int destination) {
    Emitter out = lowering.out;
    out.markUpdated(place);
    if (lowering.isClover()) {
      out.emit(Op.BUILT, updated, updated);
    }
    if (destination != Instruction.NONE) {
      out.emit(Op.SHARE, updated, updated);
    }
    out.produce(destination, Op.STORE, place, updated);
  }
}
