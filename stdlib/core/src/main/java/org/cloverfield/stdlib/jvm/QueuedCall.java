package org.cloverfield.stdlib.jvm;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.cloverfield.stdlib.event.EventLoop;
import org.jspecify.annotations.Nullable;

/**
 * A callback that another thread has called. The script's event loop runs it, or the caller does if
 * a host's interpreter is idle.
 */
final class QueuedCall {
  private static final long LOOK_MILLIS = 10;

  /** A script that waits in Java for this long is taken to be waiting for the callback itself. */
  private static final long DEADLOCK_MILLIS = 5000;

  private final Interp interp;
  private final Bridge bridge;
  private final Supplier<@Nullable Object> callback;
  private final AtomicBoolean taken = new AtomicBoolean();
  private final CompletableFuture<@Nullable Object> outcome = new CompletableFuture<>();

  QueuedCall(Interp interp, Bridge bridge, Supplier<@Nullable Object> callback) {
    this.interp = interp;
    this.bridge = bridge;
    this.callback = callback;
  }

  @Nullable Object sendTo(EventLoop loop, boolean hasResult) throws Throwable {
    if (!hasResult && bridge.gate() == null) {
      requireOpen();
      loop.post(this::runUnawaited);
      return null;
    }
    if (!tryGate()) {
      loop.post(this::run);
    }
    for (long stuck = 0; ; stuck = bridge.isWaitingInJava() ? stuck + LOOK_MILLIS : 0) {
      try {
        return outcome.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException failure) {
        throw Objects.requireNonNull(failure.getCause());
      } catch (TimeoutException notYet) {
        if (!tryGate() && stuck > DEADLOCK_MILLIS && !taken.getAndSet(true)) {
          throw new IllegalStateException(
              "a callback from another thread cannot run while its script waits in Java: use"
                  + " vwait");
        }
      }
    }
  }

  private void requireOpen() {
    if (interp.isClosed()) {
      throw new IllegalStateException("the callback's interpreter is closed");
    }
  }

  private boolean tryGate() {
    requireOpen();
    if (!(bridge.gate() instanceof Bridge.Gate gate)) {
      return false;
    }
    boolean[] ours = {false};
    try {
      Object result =
          gate.admit(
              () -> {
                ours[0] = !taken.getAndSet(true);
                return ours[0] ? callback.get() : null;
              });
      return ours[0] && outcome.complete(result);
    } catch (IllegalStateException busy) {
      if (ours[0]) {
        throw busy;
      }
      return false;
    }
  }

  private void run() {
    if (taken.getAndSet(true)) {
      return;
    }
    String failure = "the callback's script has ended";
    try {
      outcome.complete(callback.get());
    } catch (ScriptError error) {
      failure = error.getMessage(); // The error itself holds values, which belong to this thread.
    } finally {
      if (!outcome.isDone()) {
        outcome.completeExceptionally(new IllegalStateException(failure));
      }
    }
  }

  private void runUnawaited() {
    try {
      if (!interp.isClosed()) {
        outcome.complete(callback.get());
      }
    } catch (ScriptError error) {
      BackgroundErrors.of(interp).report(error);
    }
  }
}
