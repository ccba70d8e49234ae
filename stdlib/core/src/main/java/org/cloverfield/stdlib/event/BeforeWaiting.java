package org.cloverfield.stdlib.event;

import org.cloverfield.runtime.interp.Interp;

/** What must be done before a script waits: writing out the output that has been held back. */
public final class BeforeWaiting {
  private final Runnable action;

  private BeforeWaiting(Runnable action) {
    this.action = action;
  }

  public static void set(Interp interp, Runnable action) {
    interp.root().addService(new BeforeWaiting(action));
  }

  static void run(Interp interp) {
    BeforeWaiting hook = interp.root().existingService(BeforeWaiting.class);
    if (hook != null) {
      hook.action.run();
    }
  }
}
