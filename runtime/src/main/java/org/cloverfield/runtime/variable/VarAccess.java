package org.cloverfield.runtime.variable;

import java.util.List;
import java.util.Locale;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads, writes and unsets of whole variables that take more than moving a value. */
final class VarAccess {
  static final String NO_SUCH_VARIABLE = "no such variable";
  static final String IS_ARRAY = "variable is array";

  private VarAccess() {}

  static ScriptError failure(String action, String name, String reason, String... code) {
    return new ScriptError("can't " + action + " \"" + name + "\": " + reason, code);
  }

  static ScriptError missing(String action, Var variable, Var actual) {
    String name = variable.name.toString();
    if (actual.has(Var.DETACHED) && variable.home != null && !variable.isLink()) {
      return failure(action, name, NO_SUCH_VARIABLE, "TCL", "LOOKUP", "VARNAME", name);
    }
    String operation = action.toUpperCase(Locale.ROOT);
    return failure(action, name, NO_SUCH_VARIABLE, "TCL", operation, "VARNAME");
  }

  static Value read(Var variable, Dialect dialect) {
    Var actual = variable.actual();
    Place delegate = actual.delegate();
    if (delegate != null) {
      return delegate.peek(dialect);
    }
    if (actual.has(Var.TRACED)) {
      VarTraces.fire(null, actual, variable.name, null, VarTrace.READ);
      actual = variable.actual();
    }
    Value value = contents(actual, dialect);
    if (value != null) {
      return value;
    }
    throw actual.has(Var.ARRAY)
        ? failure("read", variable.name.toString(), IS_ARRAY, "TCL", "READ", "VARNAME")
        : missing("read", variable, actual);
  }

  static @Nullable Value readOrNull(Var variable, Dialect dialect, boolean traced) {
    Var actual = variable.actual();
    Place delegate = actual.delegate();
    if (delegate != null) {
      return traced ? delegate.peekOrNull(dialect) : delegate.peekQuietly(dialect);
    }
    if (traced && actual.has(Var.TRACED)) {
      if (!VarTraces.fireForUpdate(null, actual, variable.name, null)) {
        return null;
      }
      actual = variable.actual();
    }
    return contents(actual, dialect);
  }

  private static @Nullable Value contents(Var actual, Dialect dialect) {
    VarTable elements = dialect == Dialect.CLF ? actual.elements() : null;
    if (elements == null) {
      // A link to a missing element reads as its array's default.
      return actual.value == null && actual.home instanceof VarTable table && !table.isDestroyed()
          ? table.defaultValue
          : actual.value;
    }
    DictValue image = actual.untracedElements() == null ? null : ArrayImage.read(elements);
    if (image != null) {
      return image;
    }
    KeyTable entries = new KeyTable(elements.size());
    for (Var element : elements.variables()) {
      Value value = actual.element(element.name).peekOrNull(dialect);
      if (value != null) {
        entries.put(element.name, Aggregate.share(value));
      }
    }
    return DictValue.of(entries).builtIn(dialect);
  }

  static Value write(Var variable, Dialect dialect, Value value) {
    Var actual = variable.actual("set", variable.name, null);
    Place delegate = actual.delegate();
    if (delegate != null) {
      return delegate.store(dialect, value);
    }
    VarTable elements = actual.elements();
    if (elements != null) {
      if (dialect == Dialect.TCL) {
        throw failure("set", variable.name.toString(), IS_ARRAY, "TCL", "WRITE", "VARNAME");
      }
      if (value instanceof DictValue dict) {
        if (variable.untracedElements() == null || !ArrayImage.write(elements, dict.shared())) {
          refill(variable, elements, dict.shared());
        }
        return dict;
      }
      actual.dropElements();
      elements.destroy(variable.name);
    }
    return assign(null, actual, variable.name, null, value);
  }

  private static void refill(Var array, VarTable elements, DictValue dict) {
    for (Var element : elements.variables()) {
      if (dict.get(element.name) == null) {
        new ElementPlace(array, element.name).unset(Dialect.CLF, false);
      }
    }
    ListValue pairs = dict.asList();
    for (int i = 0; i < pairs.size(); i += 2) {
      array.element(pairs.get(i)).store(Dialect.CLF, pairs.get(i + 1));
    }
  }

  static Value assign(
      @Nullable Var array, Var actual, Value name, @Nullable Value key, Value value) {
    refuseConstant(actual, "set", name, "WRITE");
    actual.assign(value);
    if (!actual.has(Var.TRACED) && (array == null || !array.has(Var.TRACED))) {
      return value;
    }
    Aggregate.share(value);
    VarTraces.fire(array, actual, name, key, VarTrace.WRITE);
    Value after = actual.actual().value;
    return after != null ? after : Text.EMPTY;
  }

  private static void refuseConstant(Var actual, String action, Value name, String operation) {
    if (actual.has(Var.CONSTANT)) {
      throw failure(action, name.toString(), "variable is a constant", "TCL", operation, "CONST");
    }
  }

  static boolean exists(Var variable, Dialect dialect) {
    Var actual = variable.actual();
    Place delegate = actual.delegate();
    if (delegate != null) {
      return delegate.exists(dialect);
    }
    if (actual.has(Var.TRACED)) {
      VarTraces.fireForUpdate(null, actual, variable.name, null);
    }
    return variable.actual().isDefined();
  }

  static void unset(Var variable, Dialect dialect, boolean complain) {
    Var actual = variable.actual();
    Place delegate = actual.delegate();
    if (delegate != null) {
      delegate.unset(dialect, complain);
      return;
    }
    if (actual.has(Var.CONSTANT) && !complain) {
      return;
    }
    refuseConstant(actual, "unset", variable.name, "UNSET");
    ScriptError absent =
        actual.isDefined() || !complain ? null : missing("unset", variable, actual);
    destroy(null, actual, variable.name, null);
    if (absent != null) {
      throw absent;
    }
  }

  /** Takes away a variable's value, elements and traces, and then runs the unset traces. */
  static void destroy(@Nullable Var array, Var actual, Value name, @Nullable Value key) {
    VarTable elements = actual.has(Var.ARRAY) ? actual.elements() : null;
    List<VarTrace> traces = actual.traces();
    actual.assign(null);
    actual.declared = false;
    actual.setFlag(Var.CONSTANT, false);
    if (elements != null) {
      actual.dropElements();
    }
    if (!traces.isEmpty()) {
      actual.setTraces(List.of());
    }
    actual.leaveTableIfUnused();
    VarTraces.fireUnset(array, traces, name, key);
    if (elements != null) {
      elements.destroy(name);
    }
  }

  static void checkLinkable(Var variable, Var other) {
    if (other == variable) {
      throw new ScriptError("can't upvar from variable to itself", "TCL", "UPVAR", "SELF");
    }
    String quoted = "variable \"" + variable.name + "\" ";
    if (variable.has(Var.TRACED)) {
      throw new ScriptError(quoted + "has traces: can't use for upvar", "TCL", "UPVAR", "TRACED");
    }
    if (variable.isDefined()) {
      throw new ScriptError(quoted + "already exists", "TCL", "UPVAR", "EXISTS");
    }
    if (variable.has(Var.DETACHED) && variable.home instanceof VarTable table) {
      table.attach(variable);
    }
  }
}
