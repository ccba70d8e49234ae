package org.cloverfield.stdlib.task;

import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.event.EventLoop;

/** The threads that wait for one condition, in order of arrival. */
public final class Waiters {
  public static final long FOREVER = Long.MAX_VALUE;

  private final SequencedSet<Thread> threads = new LinkedHashSet<>();

  /**
   * Tries something until it works, and says whether that was in time. Limits and cancellation end
   * the wait. Whoever changes what the attempt depends on must call {@link #wakeOne}.
   *
   * @param worthTrying whether an attempt could work; each waiter that leaves wakes the next if so
   */
  public boolean await(
      Interp interp, long millis, BooleanSupplier attempt, BooleanSupplier worthTrying) {
    if (attempt.getAsBoolean()) {
      return true;
    }
    if (millis == 0) {
      Thread.yield(); // A loop that polls must let a virtual thread's peers run.
      return false;
    }
    synchronized (this) {
      threads.add(Thread.currentThread());
    }
    try {
      return EventLoop.of(interp).sleepUntil(interp, millis, attempt);
    } finally {
      synchronized (this) {
        threads.remove(Thread.currentThread());
      }
      if (worthTrying.getAsBoolean()) {
        wakeOne();
      }
    }
  }

  public synchronized void wakeAll() {
    threads.forEach(LockSupport::unpark);
  }

  public synchronized void wakeOne() {
    if (!threads.isEmpty()) {
      LockSupport.unpark(threads.getFirst());
    }
  }
}
