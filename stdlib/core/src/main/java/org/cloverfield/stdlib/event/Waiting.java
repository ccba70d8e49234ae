package org.cloverfield.stdlib.event;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/**
 * Waits that hold up nothing else. A coroutine that was started here is suspended for them, and the
 * event loop resumes it. Any other code runs the event loop until its wait is over.
 */
public final class Waiting {
  private final Interp interp;
  private final EventLoop loop;
  private final Set<Coroutine> enrolled = Collections.newSetFromMap(new WeakHashMap<>());

  private Waiting(Interp interp) {
    this.interp = interp;
    this.loop = EventLoop.of(interp);
  }

  public static Waiting of(Interp interp) {
    return interp.service(Waiting.class, Waiting::new);
  }

  /** Makes the running coroutine, which must have a stack of its own, one that is suspended. */
  public void enrolRunningCoroutine() {
    enrolled.add(Coroutine.running(interp, "a handler"));
  }

  /** Sleeps by suspending the running coroutine, if that is enrolled, and says whether it did. */
  static boolean sleepsAside(Interp interp, long millis) {
    Waiting waiting = interp.existingService(Waiting.class);
    if (waiting == null || !waiting.enrolled.contains(interp.coroutine())) {
      return false;
    }
    CompletableFuture<Boolean> due = new CompletableFuture<>();
    waiting.loop.after(millis, () -> due.complete(true));
    waiting.until(due);
    return true;
  }

  /** Returns once something is done, which any thread may do. */
  public void until(CompletableFuture<?> outcome) {
    Coroutine running = enrolled.contains(interp.coroutine()) ? interp.coroutine() : null;
    var _ = outcome.whenComplete((_, _) -> loop.post(() -> resume(running)));
    loop.expect(1);
    try {
      if (running != null) {
        do {
          running.suspend(Text.EMPTY);
        } while (!outcome.isDone());
      }
      while (!outcome.isDone()) {
        loop.runOne(interp, true);
      }
    } finally {
      loop.expect(-1);
    }
  }

  private void resume(@Nullable Coroutine coroutine) {
    if (coroutine != null && !coroutine.name().isEmpty()) {
      BackgroundErrors.runCallback(
          interp, ListValue.ofStrings(coroutine.name()), Dialect.TCL, "(resuming a handler)");
    }
  }
}
