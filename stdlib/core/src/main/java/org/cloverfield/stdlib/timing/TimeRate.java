package org.cloverfield.stdlib.timing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;

/** The {@code timerate} command. An instance holds an interpreter's calibration. */
@Safe
final class TimeRate {
  private static final String USAGE =
      "?-direct? ?-calibrate? ?-overhead double? command ?time ?max-count??";
  private static final String MICROSECONDS_EACH = "µs/#";
  private static final long USUAL_MILLISECONDS = 1000;

  /** What one round costs by itself, in microseconds. */
  private double overhead;

  private record Measurement(long rounds, double microseconds) {}

  private TimeRate() {}

  @Builtin(
      name = "timerate",
      usage = USAGE,
      summary = "Runs a script for a time, and measures its rate.",
      example = "puts [timerate {lsort {b a}} 10]",
      options =
          """
          -direct: Runs the script as text each time.
          -calibrate: Measures the cost of timing itself, to subtract from later runs.
          -overhead microseconds: Subtracts this from each run.
          --: Ends the options.
          -...: Any other word is the script.
          """)
  @Builtin(name = "::tcl::unsupported::timerate", usage = USAGE)
  static Value timerate(Interp interp, Call call, Value... words) {
    TimeRate calibration = interp.service(TimeRate.class, _ -> new TimeRate());
    double overhead = calibration.overhead;
    boolean direct = false;
    boolean calibrate = false;
    int at = 0;
    while (at < words.length - 1 && isOption(words[at])) {
      switch (words[at++].toString()) {
        case "-direct" -> direct = true;
        case "-calibrate" -> calibrate = true;
        default -> overhead = words[at++].asDouble();
      }
    }
    if (at == words.length || words.length - at > 3) {
      throw call.wrongArguments();
    }
    // A list is invoked without being compiled, and its text is not.
    Value script = direct ? words[at] : words[at].asText();
    long milliseconds = at + 1 < words.length ? words[at + 1].asLong() : USUAL_MILLISECONDS;
    long mostRounds = at + 2 < words.length ? words[at + 2].asLong() : Long.MAX_VALUE;
    if (calibrate && milliseconds == 0) {
      calibration.overhead = 0;
      return Int.ZERO;
    }
    Measurement measured = measure(interp, script, milliseconds, mostRounds);
    if (!calibrate) {
      return report(measured, overhead);
    }
    calibration.overhead = measured.microseconds() / Math.max(1, measured.rounds());
    return new ListValue.Builder()
        .add(Real.of(calibration.overhead))
        .add(MICROSECONDS_EACH + "-overhead")
        .addAll(report(measured, 0).range(0, 6))
        .build();
  }

  private static boolean isOption(Value word) {
    return List.of("-direct", "-calibrate", "-overhead").contains(word.toString());
  }

  private static Measurement measure(
      Interp interp, Value script, long milliseconds, long mostRounds) {
    long start = System.nanoTime();
    long rounds = 0;
    long nextReading = 1;
    while (rounds < mostRounds) {
      rounds++;
      if (!runOnce(interp, script)) {
        break;
      }
      if (rounds == nextReading) {
        double spent = (System.nanoTime() - start + 1) / 1e6;
        if (spent >= milliseconds) {
          break;
        }
        // The clock costs more than a short script, so it is read about once in a millisecond.
        nextReading += Math.clamp((long) (rounds / spent), 1, rounds);
      }
    }
    return new Measurement(rounds, (System.nanoTime() - start) / 1e3);
  }

  /** Returns false if the script asks to stop. */
  private static boolean runOnce(Interp interp, Value script) {
    try {
      interp.evaluate(script);
      return true;
    } catch (ControlFlow flow) {
      if (flow.code() != Unwind.BREAK && flow.code() != Unwind.CONTINUE) {
        throw flow;
      }
      return flow.code() == Unwind.CONTINUE;
    }
  }

  private static ListValue report(Measurement measured, double overhead) {
    long rounds = measured.rounds();
    if (rounds == 0) {
      return ListValue.ofStrings("0", MICROSECONDS_EACH, "0", "#", "0", "#/sec", "0", "net-ms");
    }
    double net = Math.max(0, measured.microseconds() - Math.max(0, overhead) * rounds);
    double divisor = Math.max(1, net);
    return ListValue.ofStrings(
        decimal(net / rounds, 6),
        MICROSECONDS_EACH,
        Long.toString(rounds),
        "#",
        decimal(rounds * 1e6 / divisor, 3),
        "#/sec",
        decimal(divisor / 1e3, 3),
        "net-ms");
  }

  /** A number with at most so many decimal places, and fewer as it grows past six digits. */
  private static String decimal(double number, int mostPlaces) {
    int wholeDigits = number < 1 ? 0 : (int) Math.log10(number) + 1;
    int places = Math.clamp(6L - wholeDigits, 0, mostPlaces);
    return BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }
}
