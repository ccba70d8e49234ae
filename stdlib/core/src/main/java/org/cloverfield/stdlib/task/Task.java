package org.cloverfield.stdlib.task;

import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.interps.Cancellation;
import org.cloverfield.stdlib.interps.Family;
import org.jspecify.annotations.Nullable;

/**
 * Some work on a thread and in an interpreter of its own, and the handle on it that scripts hold.
 */
final class Task extends Foreign {
  /**
   * So many tasks at once have a thread of the system's, with a deep stack and a fair share of the
   * cores. The others have virtual threads, which cost almost nothing while they wait. A system
   * thread stays a while for the next task, since starting one is much of a spawn.
   */
  private static final Executor SYSTEM_THREADS =
      new ThreadPoolExecutor(
          0,
          256,
          1,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          body -> Surroundings.newThread("task", body));

  private final String label;
  private final Consumer<Outcome> onEnd;
  private final Waiters waiters = new Waiters();
  private final CountDownLatch ended = new CountDownLatch(1);

  /** Dropped once it is used, since it is as large as the interpreter. */
  private @Nullable Inheritance unspent;

  private volatile @Nullable Outcome outcome;
  private volatile boolean cancelled;
  private volatile boolean claimed;
  private volatile @Nullable Cancellation cancellation;

  Task(String label, Consumer<Outcome> onEnd) {
    this.onEnd = onEnd;
    this.label = label;
  }

  /** Starts the work, which is given its namespace and must hold nothing mutable of its maker's. */
  void start(Inheritance inheritance, Function<Namespace, Value> work) {
    unspent = inheritance;
    try {
      SYSTEM_THREADS.execute(() -> run(work));
    } catch (RejectedExecutionException | OutOfMemoryError noThread) {
      Thread.startVirtualThread(() -> run(work));
    }
  }

  private void run(Function<Namespace, Value> work) {
    Interp interp = null;
    Outcome ending;
    try {
      interp = Objects.requireNonNull(unspent).newInterp();
      cancellation = Cancellation.of(interp);
      Checkpoint.switchOverseer(Family.of(interp));
      if (cancelled) {
        throw cancelledError();
      }
      Namespace home = unspent.furnish(interp);
      unspent = null;
      ending = Outcome.of(work.apply(home));
    } catch (RuntimeException | Error thrown) {
      boolean stopped = cancelled && thrown instanceof ScriptError error && !error.isCatchable();
      if (stopped) {
        claimed = true;
      }
      ending = Outcome.ofThrown(stopped ? cancelledError() : LeftGlobals.explain(interp, thrown));
    }
    unspent = null;
    cancellation = null;
    try {
      if (interp != null) {
        interp.close();
      }
    } catch (RuntimeException | Error thrown) {
      ending = ending.trace() != null ? ending : Outcome.ofThrown(thrown);
    }
    outcome = ending;
    Checkpoint.switchOverseer(null);
    ended.countDown();
    waiters.wakeOne();
    onEnd.accept(ending);
  }

  private ScriptError cancelledError() {
    return new ScriptError(label + " was cancelled", "CLOVER", "TASK", "CANCELLED")
        .catchable(false);
  }

  void cancel() {
    cancelled = true;
    Cancellation running = cancellation;
    if (running != null) {
      running.cancel(true, null);
    }
  }

  boolean isDone() {
    return outcome != null;
  }

  /** Waits for the end, and returns the outcome, or null if that did not come in time. */
  @Nullable Outcome await(Interp interp, long millis) {
    if (!waiters.await(interp, millis, this::isDone, this::isDone)) {
      return null;
    }
    claimed = true;
    return outcome;
  }

  /** Waits for the end until a time on {@link System#nanoTime}, whatever the limits. */
  void join(long deadline) throws InterruptedException {
    ended.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
  }

  /** The trace of an error that nobody has waited for, or null. */
  @Nullable String unclaimedError() {
    Outcome ending = outcome;
    return claimed || ending == null ? null : ending.trace();
  }

  @Override
  public String toString() {
    return label;
  }
}
