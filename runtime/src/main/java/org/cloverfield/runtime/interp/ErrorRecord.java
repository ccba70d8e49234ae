package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/** The error that an interpreter last caught, which it also puts in two global variables. */
final class ErrorRecord {
  private static final Value ERROR_INFO = Text.constant("errorInfo");
  private static final Value ERROR_CODE = Text.constant("errorCode");

  private final Namespace global;
  private @Nullable ScriptError last;

  ErrorRecord(Namespace global) {
    this.global = global;
    // As in Tcl, they are there from the start, with no value.
    global.variables().obtain(ERROR_INFO);
    global.variables().obtain(ERROR_CODE);
  }

  @Nullable ScriptError last() {
    return last;
  }

  void record(ScriptError error) {
    last = error;
    try {
      variable(ERROR_INFO).storeLazily(error.traceSoFar());
      variable(ERROR_CODE).store(Dialect.TCL, error.errorCode());
    } catch (ScriptError unwritable) {
      // A script that has made these variables unwritable must still see its own error.
      last = error;
    }
  }

  /** A trace runs in whichever frame caught the error, so it is told the full name. */
  private Var variable(Value name) {
    Var variable = global.variables().slot(name);
    return variable.mayRunScripts() ? global.variableByName(Text.of("::" + name)) : variable;
  }

  boolean isTraced() {
    return global.variables().slot(ERROR_INFO).mayRunScripts()
        || global.variables().slot(ERROR_CODE).mayRunScripts();
  }
}
