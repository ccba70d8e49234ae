package org.cloverfield.runtime.fiber;

/** A computation with a stack of its own. It and its resumer never run at the same time. */
public interface Fiber {
  /**
   * A fiber that runs the task, which must not throw, once it is first resumed.
   *
   * @param oneResumer whether the same thread will always resume it, as a continuation needs
   */
  static Fiber of(Runnable task, boolean oneResumer) {
    return oneResumer && ContinuationFiber.isAvailable()
        ? new ContinuationFiber(task)
        : new ThreadFiber(task);
  }

  /** Runs the fiber until it suspends or ends. */
  void resume();

  /** From inside the fiber, goes back to its resumer. Returns false at once if it cannot. */
  boolean suspend();
}
