package org.cloverfield.stdlib.thread;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.task.Waiters;
import org.jspecify.annotations.Nullable;

/** A reply that one thread waits for and another gives. The first that is given holds. */
final class Promise {
  private final Waiters waiters = new Waiters();
  private final AtomicReference<@Nullable Reply> reply = new AtomicReference<>();
  private volatile @Nullable EventLoop watcher;

  void keep(Reply given) {
    reply.compareAndSet(null, given);
    waiters.wakeAll();
    if (watcher instanceof EventLoop loop) {
      loop.wake();
    }
  }

  boolean isKept() {
    return reply.get() != null;
  }

  Reply await(Interp interp) {
    waiters.await(interp, Waiters.FOREVER, this::isKept, () -> false);
    return Objects.requireNonNull(reply.get());
  }

  Reply awaitWithEvents(Interp interp) {
    EventLoop loop = EventLoop.of(interp);
    watcher = loop;
    while (!isKept()) {
      loop.runOne(interp, true);
    }
    return Objects.requireNonNull(reply.get());
  }
}
