package org.cloverfield.runtime.variable;

import java.util.List;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What {@code name(key)} denotes: an array's element or, in Cloverfield, a key of a plain value.
 */
public final class ElementPlace extends Place {
  private static final String NO_SUCH_ELEMENT = "no such element in array";
  private static final String NOT_ARRAY = "variable isn't array";

  private final Var variable;
  private final Value key;

  public ElementPlace(Var variable, Value key) {
    this.variable = variable;
    this.key = key;
  }

  /** Writes an element, with no object made on the way for an ordinary array. */
  public static Value store(Var variable, Value key, Dialect dialect, Value value) {
    VarTable table = variable.untracedElements();
    if (table == null) {
      return new ElementPlace(variable, key).store(dialect, value);
    }
    return table.obtain(key).store(dialect, value);
  }

  /** Tests for an element, with no object made on the way for an ordinary array. */
  public static boolean exists(Var variable, Value key, Dialect dialect) {
    VarTable table = variable.untracedElements();
    if (table == null) {
      return new ElementPlace(variable, key).exists(dialect);
    }
    return table.get(key) != null;
  }

  /** The place in the variable's value, if that is what this denotes. */
  private @Nullable Place inValue(Dialect dialect) {
    Var actual = variable.actual();
    return dialect == Dialect.CLF && (actual.value != null || actual.has(Var.DELEGATING))
        ? new SelectedPlace(variable, true, key)
        : null;
  }

  private ScriptError failure(String action, String reason, String... code) {
    return VarAccess.failure(action, Var.fullName(variable.name, key), reason, code);
  }

  private ScriptError noArray(String action) {
    String reason = variable.actual().value != null ? NOT_ARRAY : VarAccess.NO_SUCH_VARIABLE;
    return failure(action, reason, "TCL", "LOOKUP", "VARNAME", variable.name.toString());
  }

  private static boolean isTraced(Var array, @Nullable Var element) {
    return array.has(Var.TRACED) || (element != null && element.has(Var.TRACED));
  }

  private @Nullable Value valueNow() {
    VarTable table = variable.elements();
    Var element = table == null ? null : table.get(key);
    return element == null ? null : element.value;
  }

  private @Nullable Value valueOrDefault() {
    Value value = valueNow();
    return value == null && variable.elements() instanceof VarTable table
        ? table.defaultValue
        : value;
  }

  @Override
  public Value peek(Dialect dialect) {
    Place inValue = inValue(dialect);
    if (inValue != null) {
      return inValue.peek(dialect);
    }
    Var array = variable.actual();
    VarTable table = array.elements();
    if (table == null) {
      throw noArray("read");
    }
    if (isTraced(array, table.get(key))) {
      VarTraces.fire(array, table.obtain(key), variable.name, key, VarTrace.READ);
    }
    // A trace may have unset the array, and made another of the same name.
    Value value = variable.elements() == table ? valueOrDefault() : null;
    if (value == null) {
      String reason = variable.elements() == null ? VarAccess.NO_SUCH_VARIABLE : NO_SUCH_ELEMENT;
      throw failure("read", reason, "TCL", "READ", "VARNAME");
    }
    return value;
  }

  @Override
  public @Nullable Value peekOrNull(Dialect dialect) {
    Place inValue = inValue(dialect);
    if (inValue != null) {
      return inValue.peekOrNull(dialect);
    }
    Var array = variable.actual();
    VarTable table = array.has(Var.TRACED) ? array.becomeArray() : array.elements();
    if (table != null
        && isTraced(array, table.get(key))
        && !VarTraces.fireForUpdate(array, table.obtain(key), variable.name, key)) {
      return null;
    }
    return valueOrDefault();
  }

  @Override
  public @Nullable Value peekQuietly(Dialect dialect) {
    Place inValue = inValue(dialect);
    return inValue != null ? inValue.peekQuietly(dialect) : valueOrDefault();
  }

  private VarTable array(String action) {
    VarTable table = variable.actual(action, variable.name, key).becomeArray();
    if (table == null) {
      throw failure(action, NOT_ARRAY, "TCL", "LOOKUP", "VARNAME", variable.name.toString());
    }
    return table;
  }

  @Override
  public Value store(Dialect dialect, Value value) {
    Place inValue = inValue(dialect);
    if (inValue != null) {
      return inValue.store(dialect, value);
    }
    VarTable table = array("set");
    return VarAccess.assign(table.owner(), table.obtain(key), variable.name, key, value);
  }

  @Override
  public boolean exists(Dialect dialect) {
    Place inValue = inValue(dialect);
    if (inValue != null) {
      return inValue.exists(dialect);
    }
    if (variable.elements() != null) {
      peekOrNull(dialect); // A read trace may set it.
    }
    return valueNow() != null;
  }

  @Override
  public void unset(Dialect dialect, boolean complain) {
    Place inValue = inValue(dialect);
    if (inValue != null) {
      inValue.unset(dialect, complain);
      return;
    }
    VarTable table = variable.elements();
    Var element = table == null ? null : table.get(key);
    boolean absent = element == null || element.value == null;
    if (table != null && element != null) {
      VarAccess.destroy(table.owner(), element, variable.name, key);
    }
    if (absent && complain) {
      throw table == null
          ? noArray("unset")
          : failure("unset", NO_SUCH_ELEMENT, "TCL", "LOOKUP", "ELEMENT", key.toString());
    }
  }

  @Override
  public Var linkTarget(Dialect dialect) {
    Place inValue = inValue(dialect);
    return inValue != null ? inValue.linkTarget(dialect) : array("access").slot(key);
  }

  @Override
  void requireHolder(Dialect dialect, String action) {
    if (inValue(dialect) == null) {
      array(action);
    }
  }

  /** The element's own variable, entered in the array so that it can take a trace. */
  public Var obtain(String action) {
    return array(action).obtain(key);
  }

  /** The element's own variable, if the array has one. */
  public @Nullable Var find() {
    VarTable table = variable.elements();
    return table == null ? null : table.get(key);
  }

  @Override
  Object identity() {
    return List.of(variable.identity(), true, key.toString());
  }

  @Override
  public boolean mayRunScripts() {
    return variable.mayRunScripts();
  }
}
