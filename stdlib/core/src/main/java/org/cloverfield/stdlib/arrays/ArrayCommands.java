package org.cloverfield.stdlib.arrays;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.runtime.variable.Variable;
import org.cloverfield.stdlib.matching.Matching;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code array}, but for searches. */
@Safe
@NeverYields
final class ArrayCommands {
  private static final int LONGEST_COUNTED_BUCKET = 10;

  private ArrayCommands() {}

  /** The elements of a variable after its array traces have run, or null if it is no array. */
  static @Nullable VarTable elements(Variable variable) {
    if (variable.place() instanceof Var whole) {
      whole.fireArrayTraces();
      return whole.elements();
    }
    return null;
  }

  static VarTable requireElements(Interp interp, Value name) {
    VarTable table = elements(interp.variable(name));
    if (table == null) {
      throw new ScriptError(
          "\"" + name + "\" isn't an array", "TCL", "LOOKUP", "ARRAY", name.toString());
    }
    return table;
  }

  /** The elements that have values and match a glob pattern, if there is one. */
  private static List<Var> select(VarTable table, @Nullable Value pattern, Dialect order) {
    String glob = pattern == null ? "*" : pattern.toString();
    if (pattern != null && Glob.isLiteral(glob)) {
      return exactly(table, pattern);
    }
    if (glob.equals("*") && table.isPlain()) {
      return HashOrder.of(table, order);
    }
    List<Var> chosen = new ArrayList<>();
    for (Var element : table.variables()) {
      if (element.isDefined() && Glob.matches(glob, element.name().toString())) {
        chosen.add(element);
      }
    }
    return HashOrder.of(table, chosen, order);
  }

  private static List<Var> exactly(VarTable table, Value key) {
    Var element = table.get(key);
    return element != null && element.isDefined() ? List.of(element) : List.of();
  }

  @Builtin(
      name = "array exists",
      usage = "arrayName",
      summary = "Tests whether a variable is an array.",
      example = "array set a {x 1}; array exists a => 1",
      roles = "WRITE VALUE*",
      effect = Effect.NAMED_VARIABLES)
  static boolean exists(Variable array) {
    return elements(array) != null;
  }

  @Builtin(
      name = "array size",
      usage = "arrayName",
      summary = "Counts the elements.",
      example = "array set a {x 1 y 2}; array size a => 2",
      roles = "WRITE TEXT*",
      effect = Effect.NAMED_VARIABLES)
  static int size(Variable array) {
    VarTable table = elements(array);
    if (table == null) {
      return 0;
    }
    return table.isPlain() ? table.size() : select(table, null, Dialect.CLF).size();
  }

  @Builtin(
      name = "array names",
      usage = "arrayName ?mode? ?pattern?",
      summary = "Lists the keys, or those that match.",
      example = "array set a {x1 1 y 2}; array names a -glob x* => x1",
      roles = "WRITE TEXT*",
      effect = Effect.NAMED_VARIABLES,
      options =
          """
          -glob: Matches as string match does. This is the default.
          -exact: Looks for an equal name.
          -regexp: Matches a regular expression.
          """)
  static ListValue names(
      Interp interp, Variable array, @Nullable Value second, @Nullable Value third) {
    VarTable table = elements(array);
    Value pattern = third != null ? third : second;
    String mode =
        second == null || third == null
            ? "-glob"
            : Usage.option(second, "option", "-exact", "-glob", "-regexp");
    if (table == null) {
      return ListValue.EMPTY;
    }
    if (pattern == null && array.dialect() == Dialect.TCL) {
      return allNames(table);
    }
    Value regexp = mode.equals("-regexp") ? pattern : null;
    List<Var> chosen =
        pattern != null && mode.equals("-exact")
            ? exactly(table, pattern)
            : select(table, regexp == null ? pattern : null, array.dialect());
    ListValue.Builder names = new ListValue.Builder(chosen.size());
    for (Var element : chosen) {
      if (regexp == null || Matching.matches(interp, regexp, element.name(), false)) {
        names.add(element.name());
      }
    }
    return names.build();
  }

  /** An array that is listed again and again, with no change between, is put in order once. */
  private static ListValue allNames(VarTable table) {
    ListValue names = table.listing();
    if (names == null) {
      List<Var> all = HashOrder.of(table, Dialect.TCL);
      Value[] keys = new Value[all.size()];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = all.get(i).name();
      }
      names = ListValue.of(keys);
      table.keepListing(names);
    }
    for (int i = 0; i < names.size() && !table.isPlain(); i++) {
      if (!Objects.requireNonNull(table.get(names.get(i))).isDefined()) {
        return definedAmong(names, table);
      }
    }
    return names;
  }

  private static ListValue definedAmong(ListValue names, VarTable table) {
    ListValue.Builder defined = new ListValue.Builder(names.size());
    for (Value name : names) {
      if (Objects.requireNonNull(table.get(name)).isDefined()) {
        defined.add(name);
      }
    }
    return defined.build();
  }

  @Builtin(
      name = "array get",
      usage = "arrayName ?pattern?",
      summary = "Lists keys and values in turn.",
      example = "set a(x) 1; array get a => x 1",
      roles = "WRITE TEXT*",
      effect = Effect.NAMED_VARIABLES)
  static ListValue get(Variable array, @Nullable Value pattern) {
    VarTable table = elements(array);
    if (table == null) {
      return ListValue.EMPTY;
    }
    Var whole = (Var) array.place();
    boolean traced = whole.mayRunScripts();
    List<Var> chosen = select(table, pattern, array.dialect());
    ListValue.Builder pairs = new ListValue.Builder(chosen.size() * 2);
    for (Var element : chosen) {
      Value value = traced ? readTraced(whole, element.name()) : element.get(Dialect.TCL);
      if (value != null) {
        pairs.add(element.name()).add(value);
      }
    }
    return pairs.build();
  }

  /** An element that a trace removes or refuses is left out, unless the array went with it. */
  private static @Nullable Value readTraced(Var array, Value key) {
    try {
      return array.element(key).get(Dialect.TCL);
    } catch (ScriptError error) {
      if (array.elements() == null || !error.isCatchable()) {
        throw error;
      }
      return null;
    }
  }

  @Builtin(
      name = "array set",
      usage = "arrayName list",
      summary = "Stores a list of keys and values.",
      example = "array set a {x 1 y 2}; set a(y) => 2",
      roles = "WRITE LIST",
      effect = Effect.NAMED_VARIABLES)
  static void set(Interp interp, Value name, Value contents) {
    if (!(Variables.place(interp.frame(), name) instanceof Var array)) {
      String text = name.toString();
      String whole = text.substring(0, Math.max(Names.keyStart(text), 0));
      boolean homeless =
          interp.frame().namespace().findHolder(whole) == null
              && interp.global().findHolder(whole) == null;
      throw new ScriptError(
          "can't set \""
              + name
              + "\": "
              + (homeless ? "parent namespace doesn't exist" : "variable isn't array"),
          "TCL",
          "LOOKUP",
          "VARNAME",
          name.toString());
    }
    array.fireArrayTraces();
    ListValue pairs = contents.asList();
    if (pairs.size() % 2 != 0) {
      throw new ScriptError(
          "list must have an even number of elements", "TCL", "ARGUMENT", "FORMAT");
    }
    // tclsh tests a procedure's own variable first, and leaves any other to fail at an element.
    boolean testedFirst = pairs.isEmpty() || (interp.dialect() == Dialect.TCL && isLocal(name));
    if (array.ensureArray("set") == null && testedFirst) {
      throw new ScriptError(
          "can't array set \"" + name + "\": variable isn't array", "TCL", "WRITE", "ARRAY");
    }
    for (int i = 0; i < pairs.size(); i += 2) {
      ElementPlace.store(array, pairs.get(i), interp.dialect(), pairs.get(i + 1));
    }
  }

  /** Whether the compiler has put a procedure's variable in the place of its literal name. */
  private static boolean isLocal(Value name) {
    return name instanceof Var variable && variable.table() == null && !variable.isDetached();
  }

  @Builtin(
      name = "array unset",
      usage = "arrayName ?pattern?",
      summary = "Removes the matching elements, or the whole array.",
      example = "array set a {x1 1 y 2}; array unset a x*; array names a => y",
      roles = "WRITE TEXT*",
      effect = Effect.NAMED_VARIABLES)
  static void unset(Variable array, @Nullable Value pattern) {
    VarTable table = elements(array);
    if (table != null && pattern == null) {
      array.unset(false);
    } else if (table != null) {
      Var whole = (Var) array.place();
      // Only a trace can tell the order.
      for (Var element :
          select(table, pattern, whole.mayRunScripts() ? array.dialect() : Dialect.CLF)) {
        new ElementPlace(whole, element.name()).unset(Dialect.TCL, false);
      }
    }
  }

  @Builtin(
      name = "array statistics",
      usage = "arrayName",
      summary = "Describes the array's table.",
      example = "set a(x) 1; puts [array statistics a]")
  static String statistics(Interp interp, Value name) {
    VarTable table = requireElements(interp, name);
    int[] buckets = HashOrder.bucketSizes(table);
    int[] counts = new int[LONGEST_COUNTED_BUCKET + 1];
    double distance = 0;
    for (int size : buckets) {
      counts[Math.min(size, LONGEST_COUNTED_BUCKET)]++;
      distance += size == 0 ? 0 : (size + 1.0) * ((double) size / table.size()) / 2;
    }
    StringBuilder report =
        new StringBuilder(table.size() + " entries in table, " + buckets.length + " buckets\n");
    for (int size = 0; size < counts.length; size++) {
      report.append("number of buckets with ").append(size);
      report.append(size == LONGEST_COUNTED_BUCKET ? " or more" : "");
      report.append(" entries: ").append(counts[size]).append('\n');
    }
    return report
        + "average search distance for entry: "
        + new BigDecimal(distance).setScale(1, RoundingMode.HALF_EVEN);
  }
}
