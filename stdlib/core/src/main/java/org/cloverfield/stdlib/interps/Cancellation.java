package org.cloverfield.stdlib.interps;

import org.cloverfield.runtime.interp.Interp;
import org.jspecify.annotations.Nullable;

/** Stops an interpreter's script from outside. */
public final class Cancellation {
  private final Supervisor supervisor;

  private Cancellation(Supervisor supervisor) {
    this.supervisor = supervisor;
  }

  /** Call it on the interpreter's thread, before the script starts. Loops poll from then on. */
  public static Cancellation of(Interp interp) {
    return new Cancellation(Supervisor.of(interp));
  }

  /**
   * Makes the running script fail, or the next if none is running. Any thread may call this.
   *
   * @param unwind whether the error passes every {@code catch}
   * @param message the error's message, or null for Tcl's
   */
  public void cancel(boolean unwind, @Nullable String message) {
    String standard = unwind ? "eval unwound" : "eval canceled";
    supervisor.cancel(unwind, message == null ? standard : message);
  }
}
