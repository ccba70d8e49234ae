package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.value.Value;

/** Runs code. The compiler module provides it; commands reach it through {@link Interp}. */
public interface Engine {
  /** Runs a script in the current frame. */
  Value evaluate(Interp interp, Value script);

  /**
   * Runs a file's text in the current frame.
   *
   * @param isMain whether no command asked for it, so that its errors quote each enclosing command,
   *     as in Tcl
   */
  Value evaluateFile(Interp interp, Value script, Scope scope, boolean isMain);

  /** Evaluates an expression in the current frame. */
  Value expression(Interp interp, Value expression);

  /** Prepares a procedure's body to run with its commands found in a scope. */
  Body prepare(Lambda lambda, Scope scope);

  /** Runs a control command, such as {@code if} or {@code foreach}, whose words were computed. */
  Value control(Interp interp, BuiltinCommand command, Value[] words);

  /** An engine with the same settings that shares nothing with this one. Any thread may ask. */
  Engine forAnotherThread();
}
