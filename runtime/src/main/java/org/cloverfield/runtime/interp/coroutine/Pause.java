package org.cloverfield.runtime.interp.coroutine;

import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Value;

/**
 * Why a generator's frame has stopped, as its {@code failure}. See {@link Generator}. It is an
 * exception only so that it can take the way out of compiled code that errors take.
 */
public final class Pause extends RuntimeException {
  /** The instruction is a yield, which is to take the coroutine's next argument as its result. */
  public static final Pause YIELDED = new Pause();

  /** The instruction is a call whose frame has paused, and is to take that one's result. */
  public static final Pause IN_CALL = new Pause();

  /** The instruction has not run, since it might yield from deeper down. */
  public static final Pause NEEDS_STACK = new Pause();

  /** The instruction has left a tail call pending, which might. */
  public static final Pause TAILCALL_NEEDS_STACK = new Pause();

  /** What a body returns in place of a result when it has paused. */
  public static final Value PAUSED = new Internal() {};

  private static final long serialVersionUID = 1;

  private Pause() {
    super(null, null, false, false);
  }
}
