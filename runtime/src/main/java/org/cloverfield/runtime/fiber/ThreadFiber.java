package org.cloverfield.runtime.fiber;

import java.util.concurrent.Semaphore;

/** A fiber on a virtual thread, for hosts that do not export continuations. It is much slower. */
final class ThreadFiber implements Fiber {
  private final Semaphore fiberTurn = new Semaphore(0);
  private final Semaphore resumerTurn = new Semaphore(0);

  ThreadFiber(Runnable task) {
    Thread.startVirtualThread(
        () -> {
          fiberTurn.acquireUninterruptibly();
          try {
            task.run();
          } finally {
            resumerTurn.release();
          }
        });
  }

  @Override
  public void resume() {
    fiberTurn.release();
    resumerTurn.acquireUninterruptibly();
  }

  @Override
  public boolean suspend() {
    resumerTurn.release();
    fiberTurn.acquireUninterruptibly();
    return true;
  }
}
