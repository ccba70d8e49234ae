package org.cloverfield.runtime.variable;

import java.util.List;
import java.util.Locale;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Runs the traces on a variable, after those on its array. A trace never triggers itself. */
final class VarTraces {
  private VarTraces() {}

  static void fire(
      @Nullable Var array, Var actual, Value name, @Nullable Value key, int operation) {
    if (actual.isTracing()) {
      return;
    }
    actual.setTracing(true);
    try {
      if (array != null && !array.isTracing()) {
        run(array, name, key, operation);
      }
      run(actual, name, key, operation);
    } catch (ScriptError error) {
      throw failed(error, Var.fullName(name, key), operation);
    } finally {
      actual.setTracing(false);
      actual.leaveTableIfUnused();
    }
  }

  /** Runs read traces for a command that takes a failed read for a missing value. */
  static boolean fireForUpdate(@Nullable Var array, Var actual, Value name, @Nullable Value key) {
    try {
      fire(array, actual, name, key, VarTrace.READ);
      return true;
    } catch (ScriptError error) {
      if (!error.isCatchable()) {
        throw error;
      }
      return false;
    }
  }

  private static void run(Var traced, Value name, @Nullable Value key, int operation) {
    for (VarTrace trace : traced.traces()) {
      // An earlier trace may have removed this one.
      if ((trace.operations() & operation) != 0 && traced.traces().contains(trace)) {
        trace.fire(name, key, operation);
      }
    }
  }

  private static ScriptError failed(ScriptError error, String name, int operation) {
    String kind =
        operation == VarTrace.READ ? "read" : operation == VarTrace.WRITE ? "write" : "array";
    String action =
        operation == VarTrace.READ ? "read" : operation == VarTrace.WRITE ? "set" : "trace array";
    error.addTrace("\n    (" + kind + " trace on \"" + name + "\")").nextCommand();
    if (operation != VarTrace.ARRAY) {
      error.withErrorCode("TCL", kind.toUpperCase(Locale.ROOT), "VARNAME");
    }
    return error.withMessage("can't " + action + " \"" + name + "\": " + error.getMessage());
  }

  static void fireUnset(@Nullable Var array, List<VarTrace> own, Value name, @Nullable Value key) {
    if (array != null && array.has(Var.TRACED) && !array.isTracing()) {
      fireUnset(null, array.traces(), name, key);
    }
    for (int i = 0; i < own.size(); i++) {
      try {
        if ((own.get(i).operations() & VarTrace.UNSET) != 0) {
          own.get(i).fire(name, key, VarTrace.UNSET);
        }
      } catch (ScriptError error) {
        // Tcl ignores errors in unset traces.
        if (!error.isCatchable()) {
          throw error;
        }
      }
    }
  }
}
