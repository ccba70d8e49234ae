package org.cloverfield.stdlib.dom;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTrace;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** Ties a document to a variable: it cannot be set, and unsetting it deletes the document. */
record DocumentVariable(OpenDocument document, Variable variable, Value handle)
    implements VarTrace {

  static void tie(Interp interp, Value name, OpenDocument document, Value handle) {
    Variable variable = interp.variable(name);
    release(variable);
    variable.set(handle);
    Var cell = variable.place().linkTarget(variable.dialect());
    interp
        .variableWatch()
        .addTrace(
            cell, new DocumentVariable(document, new Variable(cell, variable.dialect()), handle));
  }

  /** Frees a variable for another value, and deletes the document that it is tied to. */
  static void release(Variable variable) {
    if (!variable.exists()) {
      return;
    }
    Var cell = variable.place().linkTarget(variable.dialect());
    for (VarTrace trace : List.copyOf(cell.traces())) {
      if (trace instanceof DocumentVariable tie) {
        tie.untie();
        tie.document.close();
      }
    }
  }

  private void untie() {
    Var cell = variable.place().linkTarget(variable.dialect());
    cell.setTraces(cell.traces().stream().filter(trace -> trace != this).toList());
  }

  @Override
  public int operations() {
    return WRITE | UNSET;
  }

  @Override
  public void fire(Value name, @Nullable Value key, int operation) {
    if (operation == UNSET) {
      document.close();
    } else if (document.isClosed()) {
      untie();
    } else {
      variable.set(handle);
      throw new ScriptError("var is read-only");
    }
  }
}
