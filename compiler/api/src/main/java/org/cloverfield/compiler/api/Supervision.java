package org.cloverfield.compiler.api;

import java.time.Duration;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.interps.Cancellation;
import org.cloverfield.stdlib.interps.CommandCounter;
import org.jspecify.annotations.Nullable;

/** Holds each run of an interpreter to its limits, and lets another thread cancel it. */
final class Supervision {
  private static final Duration FOREVER = Duration.ofDays(1_000_000);

  private final Interp parent;
  private final String name;
  private final Interp interp;
  private final Cancellation cancellation;
  private final @Nullable Duration time;
  private final long commands;
  private boolean running;
  private boolean cancelled;

  /** There is no limit on commands if their number is 0. */
  Supervision(Interp parent, String name, Interp interp, @Nullable Duration time, long commands) {
    this.parent = parent;
    this.name = name;
    this.interp = interp;
    this.cancellation = Cancellation.of(interp);
    this.time = time == null || time.compareTo(FOREVER) > 0 ? null : time;
    this.commands = Math.min(commands, Long.MAX_VALUE / 2);
  }

  void begin() {
    if (commands > 0) {
      limit("commands", "-value", Int.of(CommandCounter.of(interp).count() + commands));
    }
    if (time != null) {
      long end = System.currentTimeMillis() + time.toMillis();
      limit("time", "-seconds", Int.of(end / 1000), "-milliseconds", Int.of(end % 1000));
    }
    synchronized (this) {
      running = true;
    }
  }

  void end() {
    boolean pending;
    synchronized (this) {
      running = false;
      pending = cancelled;
      cancelled = false;
    }
    if (time != null) {
      limit("time", "-seconds", "", "-milliseconds", "");
    }
    try {
      if (pending) {
        interp.poll();
      }
    } catch (ScriptError tooLate) {
      // The request came as the script ended, and must not be left for the next one.
    }
  }

  synchronized boolean cancel() {
    if (running) {
      cancelled = true;
      cancellation.cancel(true, null);
    }
    return running;
  }

  private void limit(Object... settings) {
    ListValue.Builder words = new ListValue.Builder().add("interp").add("limit").add(name);
    for (Object setting : settings) {
      words.add(setting.toString());
    }
    parent.invoke(words.build().toArray());
  }
}
