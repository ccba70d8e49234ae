package org.cloverfield.stdlib.list;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Arithmetic;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The {@code lseq} command. It counts in decimal, so that steps of 0.1 land where they should. */
@Safe
final class Lseq {
  private Lseq() {}

  @Builtin(
      name = "lseq",
      usage = "n ??op? n ??by? n??",
      summary = "Makes a list of evenly spaced numbers.",
      example = "lseq 1 to 7 by 3 => 1 4 7",
      effect = PURE)
  static ListValue lseq(Call call, Value first, Value... rest) {
    Numeric start = first.asNumber();
    int at = 0;
    String operator = "to";
    if (rest.length > 0 && rest[0].asNumberOrNull() == null) {
      operator = Usage.option(rest[at++], "operation", "..", "to", "count", "by");
    }
    boolean countOnly = rest.length == 0 || operator.equals("by");
    Numeric bound = countOnly ? start : operand(rest, at++, operator);
    boolean by = operator.equals("by");
    if (!by && at < rest.length && rest[at].asNumberOrNull() == null) {
      Usage.option(rest[at++], "operation", "by");
      by = true;
    }
    Numeric step = by || at < rest.length ? operand(rest, at++, "by") : null;
    if (at < rest.length) {
      throw call.wrongArguments();
    }
    if (countOnly || operator.equals("count")) {
      BigDecimal count = decimal(bound);
      if (count.stripTrailingZeros().scale() > 0) {
        bound.asInteger(); // Refuses the fraction.
      }
      return series(countOnly ? Int.ZERO : start, step == null ? Int.ONE : step, count, false);
    }
    return range(start, bound, step);
  }

  private static Numeric operand(Value[] words, int at, String operator) {
    if (at == words.length) {
      throw new ScriptError("missing \"" + operator + "\" value.", "TCL", "ARGUMENT", "MISSING");
    }
    return words[at].asNumber();
  }

  private static ListValue range(Numeric start, Numeric end, @Nullable Numeric givenStep) {
    BigDecimal distance = decimal(end).subtract(decimal(start));
    Numeric step = givenStep != null ? givenStep : Int.of(distance.signum() < 0 ? -1 : 1);
    if (step.toDouble() == 0) {
      return ListValue.EMPTY;
    }
    BigDecimal steps = distance.divide(decimal(step), 0, RoundingMode.FLOOR);
    return series(start, step, steps.add(BigDecimal.ONE), end instanceof Real);
  }

  private static ListValue series(Numeric start, Numeric step, BigDecimal count, boolean realEnd) {
    Value[] elements = new Value[ListValue.checkSize((long) Math.max(0, count.doubleValue()))];
    if (realEnd || start instanceof Real || step instanceof Real) {
      BigDecimal next = decimal(start);
      BigDecimal increment = decimal(step);
      for (int i = 0; i < elements.length; i++) {
        elements[i] = Real.of(next.doubleValue());
        next = next.add(increment);
      }
    } else {
      for (int i = 0; i < elements.length; i++) {
        elements[i] = i == 0 ? start : Arithmetic.add(elements[i - 1], step);
      }
    }
    return ListValue.of(elements);
  }

  private static BigDecimal decimal(Numeric number) {
    return number instanceof Real real && Double.isFinite(real.value)
        ? BigDecimal.valueOf(real.value)
        : new BigDecimal(number.toBigInteger());
  }
}
