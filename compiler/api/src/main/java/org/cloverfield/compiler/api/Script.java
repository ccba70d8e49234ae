package org.cloverfield.compiler.api;

import org.cloverfield.runtime.value.Value;

/** A script that has been checked once, and is turned into JVM bytecode when it runs often. */
public final class Script {
  private final Session session;
  private final Value source;

  Script(Session session, Value source) {
    this.session = session;
    this.source = source;
  }

  /**
   * Runs it at the global level of the interpreter that compiled it.
   *
   * @return its result
   * @throws CloverException if it fails
   */
  public ScriptValue run() {
    return session.run(interp -> interp.evaluate(source));
  }
}
