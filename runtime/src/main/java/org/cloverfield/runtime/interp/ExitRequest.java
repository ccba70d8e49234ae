package org.cloverfield.runtime.interp;

/** Thrown by {@code exit}. No script can catch it; the host decides what ending means. */
public final class ExitRequest extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A service that says that the program is the whole process, so any thread may end that. */
  public record EndsProcess() {}

  private final int status;

  public ExitRequest(int status) {
    super(null, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
