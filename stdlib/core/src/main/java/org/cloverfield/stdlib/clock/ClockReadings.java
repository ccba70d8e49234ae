package org.cloverfield.stdlib.clock;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.time.Instant;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code clock} that tell the time. */
@Safe
final class ClockReadings {
  private ClockReadings() {}

  @Builtin(
      name = "clock seconds",
      usage = "",
      summary = "Gives the seconds since 1970.",
      example = "clock format [clock seconds]",
      effect = PURE)
  static long seconds() {
    return Math.floorDiv(System.currentTimeMillis(), 1000);
  }

  @Builtin(
      name = "clock milliseconds",
      usage = "",
      summary = "Gives the milliseconds since 1970.",
      example = "set start [clock milliseconds]",
      effect = PURE)
  static long milliseconds() {
    return System.currentTimeMillis();
  }

  @Builtin(
      name = "clock microseconds",
      usage = "",
      summary = "Gives the microseconds since 1970.",
      example = "set start [clock microseconds]",
      effect = PURE)
  static long microseconds() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
  }

  @Builtin(
      name = "clock clicks",
      usage = "?-switch?",
      summary = "Reads a fine counter, for measuring intervals.",
      example = "set start [clock clicks]",
      effect = PURE,
      options =
          """
          -milliseconds: Counts milliseconds.
          -microseconds: Counts microseconds.
          """)
  static long clicks(@Nullable Value unit) {
    boolean coarse =
        unit != null
            && Usage.option(unit, "option", "-milliseconds", "-microseconds")
                .equals("-milliseconds");
    return coarse ? milliseconds() : microseconds();
  }
}
