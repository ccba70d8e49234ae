package org.cloverfield.stdlib.arrays;

import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code array} that Tcl 9 added. */
@Safe
final class NewerArrayCommands {
  private NewerArrayCommands() {}

  @Builtin(
      name = "array for",
      usage = "{key value} arrayName script",
      summary = "Runs a body for each element.",
      example = "array set a {x 1 y 2}; array for {k v} a {incr sum $v}; set sum => 3",
      roles = "WRITES WRITE SCRIPT",
      unlisted = true)
  static void loop(Interp interp, Value variables, Value array, Value body) {
    ListValue names = Variables.names(variables);
    if (names.size() != 2) {
      throw new ScriptError("must have two variable names", "TCL", "SYNTAX", "array", "for");
    }
    VarTable table = ArrayCommands.requireElements(interp, array);
    long changes = table.changes();
    for (Var element : HashOrder.of(table, interp.dialect())) {
      if (!element.isDefined()) {
        continue;
      }
      Value value =
          Objects.requireNonNull(table.owner()).element(element.name()).get(interp.dialect());
      interp.variable(names.get(0)).set(element.name());
      interp.variable(names.get(1)).set(value);
      try {
        interp.evaluate(body);
      } catch (ScriptError error) {
        throw error.addContext("\"array for\" body");
      } catch (ControlFlow flow) {
        if (flow.code() == Unwind.BREAK) {
          return;
        }
        if (flow.code() != Unwind.CONTINUE) {
          throw flow;
        }
      }
      if (table.changes() != changes) {
        throw new ScriptError("array changed during iteration", "TCL", "READ", "array", "for");
      }
    }
  }

  @Builtin(
      name = "array default",
      usage = "option arrayName ?value?",
      summary = "Gets, sets, tests or unsets the value that a missing element reads as.",
      example = "array default set counts 0; set counts(new) => 0",
      roles = "TEXT WRITE VALUE?",
      unlisted = true,
      options =
          """
          set arrayName value: Gives the array a default.
          get arrayName: Reads it.
          exists arrayName: Tests for one.
          unset arrayName: Removes it.
          """)
  static Value fallback(
      Interp interp, Call call, Value option, Value array, @Nullable Value value) {
    String action = Usage.option(option, "option", "get", "set", "exists", "unset");
    if ((value != null) != action.equals("set")) {
      throw call.wrongArguments(action + (value == null ? " arrayName value" : " arrayName"));
    }
    Variable variable = interp.variable(array);
    if (value != null) {
      VarTable table =
          variable.place() instanceof Var whole ? whole.ensureArray("array default set") : null;
      if (table == null) {
        throw new ScriptError(
            "can't array default set \"" + array + "\": variable isn't array",
            "TCL",
            "WRITE",
            "ARRAY");
      }
      table.defaultValue = Aggregate.share(value);
      return Text.EMPTY;
    }
    if (!action.equals("get") && !variable.exists()) {
      return action.equals("exists") ? Int.ZERO : Text.EMPTY;
    }
    VarTable table = ArrayCommands.requireElements(interp, array);
    Value known = table.defaultValue;
    if (action.equals("exists")) {
      return Int.of(known != null);
    }
    if (action.equals("unset")) {
      table.defaultValue = null;
      return Text.EMPTY;
    }
    if (known == null) {
      throw new ScriptError("array has no default value", "TCL", "READ", "ARRAY", "DEFAULT");
    }
    return known;
  }
}
