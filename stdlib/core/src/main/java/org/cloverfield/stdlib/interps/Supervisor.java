package org.cloverfield.stdlib.interps;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.event.WaitGuard;
import org.jspecify.annotations.Nullable;

/**
 * Enforces one interpreter's limits and cancellation.
 *
 * <p>Loops only test the flag {@code alerted}. A timer or a cancellation raises it, here and in all
 * descendants, which then ask each running ancestor whether to stop: work handed to a child escapes
 * nothing. Only {@link #cancel} and {@link #alert} run on other threads.
 */
final class Supervisor extends WaitGuard {
  private record Request(boolean unwind, String message) {}

  final Limit commands = new Limit(1);
  final Limit time = new Limit(10);
  private final Interp interp;
  private final EventLoop loop;
  private final List<Supervisor> children = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Request> request = new AtomicReference<>();
  private volatile boolean alerted;
  private @Nullable Supervisor parent;
  private @Nullable Request unwinding;
  private @Nullable ScriptError raised;
  private @Nullable Thread timer;

  private Supervisor(Interp interp) {
    this.interp = interp;
    loop = EventLoop.of(interp);
    interp.service(WaitGuard.class, _ -> this);
    interp.setPoller(this::poll);
    interp.onClose(this::retire);
    Family.of(interp).children().forEach(child -> adopt(child.interp()));
  }

  static Supervisor of(Interp interp) {
    return interp.service(Supervisor.class, Supervisor::new);
  }

  private Supervisor adopt(Interp child) {
    Supervisor below = of(child);
    below.parent = this;
    children.add(below);
    return below;
  }

  /** Gives a new child the same limits. */
  void bequeath(Interp child) {
    Supervisor below = adopt(child);
    below.commands.granularity = commands.granularity;
    below.time.granularity = time.granularity;
    below.setDeadline(time.bound);
    if (commands.bound != Limit.NONE) {
      below.setCommandLimit(Math.max(0, commands.bound - CommandCounter.of(interp).count()));
    }
  }

  private void retire() {
    setDeadline(Limit.NONE);
    if (parent != null) {
      parent.children.remove(this);
    }
  }

  void setCommandLimit(long count) {
    commands.setBound(count);
    if (count != Limit.NONE) {
      CommandCounter.of(interp).watch(this::checkCount);
    }
  }

  private void checkCount(long count) {
    if (count > commands.bound && commands.isDue() && commands.isExceededBy(count)) {
      throw raise(new ScriptError("command count limit exceeded", "TCL", "LIMIT", "COMMANDS"));
    }
  }

  void setDeadline(long millis) {
    time.setBound(millis);
    if (timer != null) {
      timer.interrupt();
      timer = null;
    }
    if (millis < System.currentTimeMillis()) {
      alert();
    } else if (millis != Limit.NONE) {
      timer = Thread.startVirtualThread(() -> alertAfter(millis));
    }
  }

  private void alertAfter(long deadline) {
    while (!Thread.currentThread().isInterrupted()) {
      long left = deadline - System.currentTimeMillis();
      if (left < 0) {
        alert();
        return;
      }
      LockSupport.parkUntil(deadline + 1);
    }
  }

  void cancel(boolean unwind, String message) {
    request.set(new Request(unwind, message));
    alert();
  }

  private void alert() {
    alerted = true;
    interp.pollAtNextCall();
    children.forEach(Supervisor::alert);
    loop.wake();
  }

  private void poll() {
    if (alerted) {
      attend(false, false);
    }
  }

  @Override
  public void check(boolean runsEvents) {
    if (alerted) {
      attend(true, runsEvents);
    }
  }

  @Override
  public boolean hasDeadline() {
    return time.bound != Limit.NONE || (parent != null && parent.hasDeadline());
  }

  private void attend(boolean waiting, boolean runsEvents) {
    alerted = false;
    try {
      for (Supervisor each = this; each != null; each = each.parent) {
        if (each == this || each.interp.depth() > 0) {
          each.checkCancellation();
          each.checkTime(waiting, runsEvents);
        }
      }
    } finally {
      for (Supervisor each = this; each != null; each = each.parent) {
        if (each.unwinding != null || System.currentTimeMillis() > each.time.bound) {
          alerted = true;
          interp.pollAtNextCall();
        }
      }
    }
  }

  private void checkCancellation() {
    if (interp.depth() == 0) {
      unwinding = null;
    }
    Request asked = unwinding != null ? unwinding : request.getAndSet(null);
    if (asked == null) {
      return;
    }
    String kind = asked.unwind() ? "IUNWIND" : "ICANCEL";
    ScriptError error = new ScriptError(asked.message(), "TCL", "CANCEL", kind, asked.message());
    if (!asked.unwind()) {
      throw error;
    }
    unwinding = asked;
    throw raise(error);
  }

  private void checkTime(boolean waiting, boolean runsEvents) {
    long now = System.currentTimeMillis();
    if (now > time.bound && (waiting || time.isDue()) && time.isExceededBy(now)) {
      String message = runsEvents ? "limit exceeded" : "time limit exceeded";
      throw raise(new ScriptError(message, "TCL", "LIMIT", "TIME"));
    }
  }

  private ScriptError raise(ScriptError error) {
    raised = error;
    return error.catchable(false);
  }

  /** Lets the caller catch an error that is leaving the interpreter which it has stopped. */
  @SuppressWarnings("ReferenceEquality")
  void release(ScriptError error) {
    if (error == raised) {
      error.catchable(true);
    }
  }
}
