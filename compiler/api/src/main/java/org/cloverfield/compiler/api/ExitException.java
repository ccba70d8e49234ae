package org.cloverfield.compiler.api;

import org.cloverfield.runtime.interp.ExitRequest;

/** A script has called {@code exit}. That ends the script, and neither the interpreter nor Java. */
public final class ExitException extends CloverException {
  private static final long serialVersionUID = 1;

  private final int status;

  ExitException(ExitRequest exit) {
    super(exit);
    status = exit.status();
  }

  /** {@return the status that the script gave} */
  public int status() {
    return status;
  }
}
