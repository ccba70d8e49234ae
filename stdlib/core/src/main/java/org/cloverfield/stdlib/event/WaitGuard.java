package org.cloverfield.stdlib.event;

/** An interpreter's service that may cut its waits short, as limits and cancellation do. */
public abstract class WaitGuard {
  /** Throws if the wait must end. {@code runsEvents} is false for a plain sleep. */
  public abstract void check(boolean runsEvents);

  /** Whether it is sure to end a wait for which no event can come. */
  public abstract boolean hasDeadline();
}
