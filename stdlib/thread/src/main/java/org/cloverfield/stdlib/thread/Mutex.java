package org.cloverfield.stdlib.thread;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.task.Waiters;
import org.jspecify.annotations.Nullable;

/**
 * A lock of any of the three types. The JDK's will not do: its owner is a script's thread, which
 * may be several of Java's, and a cancellation must end the wait for it.
 */
final class Mutex {
  enum Type {
    EXCLUSIVE,
    RECURSIVE,
    READ_WRITE
  }

  final Type type;

  private final Waiters waiters = new Waiters();
  private @Nullable ScriptThread owner;

  /** How often the owner holds it, or with no owner how many readers do. */
  private int holds;

  Mutex(Type type) {
    this.type = type;
  }

  void lock(Interp interp) {
    ScriptThread self = ScriptThread.of(interp);
    if (type != Type.RECURSIVE && isHeldBy(self)) {
      throw new ScriptError(
          type == Type.EXCLUSIVE
              ? "locking the same exclusive mutex twice from the same thread"
              : "write-locking the same read-write mutex twice from the same thread");
    }
    waiters.await(interp, Waiters.FOREVER, () -> tryLock(self), () -> !isLocked());
  }

  void lockForReading(Interp interp) {
    if (isHeldBy(ScriptThread.of(interp))) {
      throw new ScriptError("read-locking already write-locked mutex from the same thread");
    }
    waiters.await(interp, Waiters.FOREVER, () -> tryLock(null), () -> isHeldBy(null));
  }

  private synchronized boolean tryLock(@Nullable ScriptThread taker) {
    if (holds > 0 && owner != taker) {
      return false;
    }
    owner = taker;
    holds++;
    return true;
  }

  void unlock() {
    synchronized (this) {
      if (holds == 0) {
        throw new ScriptError("mutex is not locked");
      }
      if (--holds > 0) {
        return;
      }
      owner = null;
    }
    waiters.wakeOne();
  }

  synchronized boolean isHeldBy(@Nullable ScriptThread thread) {
    return owner == thread;
  }

  synchronized boolean isLocked() {
    return holds > 0;
  }

  synchronized int holds() {
    return holds;
  }
}
