package org.cloverfield.stdlib.thread;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.task.Waiters;

/** A condition on which threads wait with a mutex. */
final class ConditionVariable {
  private final Waiters waiters = new Waiters();
  private final AtomicLong notices = new AtomicLong();
  private final AtomicInteger users = new AtomicInteger();

  void await(Interp interp, Mutex mutex, long millis) {
    if (mutex.type != Mutex.Type.EXCLUSIVE || !mutex.isHeldBy(ScriptThread.of(interp))) {
      throw new ScriptError("mutex not locked or wrong type");
    }
    long seen = notices.get();
    users.incrementAndGet();
    mutex.unlock();
    try {
      waiters.await(interp, millis, () -> notices.get() != seen, () -> false);
    } finally {
      users.decrementAndGet();
      mutex.lock(interp);
    }
  }

  void notifyWaiters() {
    notices.incrementAndGet();
    waiters.wakeAll();
  }

  boolean isInUse() {
    return users.get() > 0;
  }
}
