package org.cloverfield.runtime.operation;

import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** The math functions that convert or select numbers, which the engine compiles in line. */
public final class Conversions {
  /** The integer part of a double of a smaller magnitude fits a long. */
  public static final double LONG_RANGE = 0x1p63;

  private Conversions() {}

  private static Numeric number(Value value) {
    Numeric number = value.asNumber();
    if (number instanceof Real) {
      value.asDouble(); // Refuses NaN.
    }
    return number;
  }

  public static Value abs(Value value) {
    Numeric number = number(value);
    if (number instanceof Real real) {
      return Real.of(Math.abs(real.value));
    }
    return number.toDouble() < 0 ? Arithmetic.negate(number) : number;
  }

  public static Value entier(Value value) {
    Numeric number = number(value);
    if (number instanceof Real real) {
      return Math.abs(real.value) < LONG_RANGE
          ? Int.of((long) real.value)
          : BigInt.of(real.toBigInteger());
    }
    return number;
  }

  /** The functions {@code int} and {@code wide}: the low 64 bits of the integer part. */
  public static Value wide(Value value) {
    Value integer = entier(value);
    return integer instanceof BigInt big ? Int.of(BigInt.low(big)) : integer;
  }

  public static Value toDouble(Value value) {
    return Real.of(value.asDouble());
  }

  /** Halves round away from zero. */
  public static Value round(Value value) {
    if (number(value) instanceof Real real) {
      double whole = real.value < 0 ? Math.ceil(real.value) : Math.floor(real.value);
      return entier(
          Real.of(Math.abs(real.value - whole) >= 0.5 ? whole + Math.signum(real.value) : whole));
    }
    return value.asNumber();
  }

  public static Value sqrt(Value value) {
    double real = value.asDouble();
    if (real == Double.POSITIVE_INFINITY && value.asNumberOrNull() instanceof BigInt big) {
      return Real.of(big.toBigInteger().sqrt().doubleValue());
    }
    return Arithmetic.real(Math.sqrt(real));
  }

  public static Value min(Value left, Value right) {
    return Comparisons.compareNumbers(comparable(left), comparable(right)) <= 0
        ? left.resolve()
        : right.resolve();
  }

  public static Value max(Value left, Value right) {
    return Comparisons.compareNumbers(comparable(left), comparable(right)) >= 0
        ? left.resolve()
        : right.resolve();
  }

  private static Numeric comparable(Value value) {
    Value known = value.resolve();
    try {
      known.asDouble();
    } catch (ScriptError notANumber) {
      throw notANumber.withErrorCode("NONE");
    }
    return known.asNumber();
  }
}
