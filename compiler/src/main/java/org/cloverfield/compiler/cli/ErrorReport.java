package org.cloverfield.compiler.cli;

import org.cloverfield.compiler.interpreter.ScriptErrors;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.source.ScriptFiles;

/** What a user is told of an error that no script caught. */
public final class ErrorReport {
  private ErrorReport() {}

  /** The place, the message and the script's trace. */
  public static String of(Throwable failure) {
    ScriptError error;
    if (failure instanceof ScriptError thrown) {
      error = thrown;
    } else {
      error = failure instanceof ControlFlow flow ? flow.unhandled() : ScriptErrors.from(failure);
    }
    String trace = error.errorInfo();
    // A trace's error and a supplied errorInfo do not start with the message.
    String body = trace.startsWith(error.getMessage()) ? trace : error.getMessage() + "\n" + trace;
    if (ScriptFiles.isTclshMode()) {
      return trace;
    }
    Origin place = error.place();
    return place == null ? body : place.file() + ":" + place.line() + ": " + body;
  }
}
