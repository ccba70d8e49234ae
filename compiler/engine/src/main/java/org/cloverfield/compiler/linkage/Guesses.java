package org.cloverfield.compiler.linkage;

import org.cloverfield.runtime.access.Deopt;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.operation.Conversions;
import org.cloverfield.runtime.operation.Libm;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The unboxed operations. Where a guess fails they throw, and the interpreter does the work. */
public final class Guesses {
  private Guesses() {}

  public static void require(boolean guess) {
    if (!guess) {
      throw Deopt.WRONG_GUESS;
    }
  }

  /** A value that is to be kept as a long, so has no other spelling. */
  public static long exactLong(@Nullable Value value) {
    if (value instanceof Int number) {
      return number.value;
    }
    throw Deopt.WRONG_GUESS;
  }

  public static double exactDouble(@Nullable Value value) {
    if (value instanceof Real number) {
      return number(number.value);
    }
    throw Deopt.WRONG_GUESS;
  }

  /** An operand that is or spells a long. */
  public static long asLong(Value value) {
    return value instanceof Int number ? number.value : spelledLong(value);
  }

  private static long spelledLong(Value value) {
    return exactLong(spelled(value));
  }

  public static long lowBits(Value value) {
    return value instanceof Int number ? number.value : lowBitsOfAny(value);
  }

  private static long lowBitsOfAny(Value value) {
    Value integer = value instanceof BigInt ? value : spelled(value);
    return integer instanceof BigInt big ? BigInt.low(big) : exactLong(integer);
  }

  public static double asDouble(Value value) {
    return value instanceof Real number ? number(number.value) : exactDouble(spelled(value));
  }

  private static @Nullable Value spelled(Value value) {
    return value instanceof Text text ? text.asNumberOrNull() : null;
  }

  /** A variable at a unit's entry, where it may have no value. */
  public static long longOrZero(@Nullable Value value) {
    return value == null ? 0 : exactLong(value);
  }

  public static double doubleOrZero(@Nullable Value value) {
    return value == null ? 0 : exactDouble(value);
  }

  public static boolean isSet(@Nullable Value value) {
    return value != null;
  }

  public static @Nullable Value boxIfSet(long value, boolean set) {
    return set ? Int.of(value) : null;
  }

  public static @Nullable Value boxIfSet(double value, boolean set) {
    return set ? Real.of(value) : null;
  }

  /** Unboxed doubles are never NaN, so comparing them needs no care. */
  public static double number(double result) {
    if (Double.isNaN(result)) {
      throw Deopt.WRONG_GUESS;
    }
    return result;
  }

  /** A long that is to be compared with a double. */
  public static double widen(long value) {
    require(value < Comparisons.EXACT_IN_DOUBLE && value > -Comparisons.EXACT_IN_DOUBLE);
    return (double) value;
  }

  public static long truncate(double value) {
    require(Math.abs(value) < Conversions.LONG_RANGE);
    return (long) value;
  }

  public static long round(double value) {
    long whole = truncate(value);
    return Math.abs(value - (double) whole) >= 0.5 ? whole + (long) Math.signum(value) : whole;
  }

  public static long shiftLeft(long value, long count) {
    long shifted = value << count;
    require(count >= 0 && count < Long.SIZE && shifted >> count == value);
    return shifted;
  }

  public static long shiftLeftWrapping(long value, long count) {
    require(count >= 0 && count < Long.SIZE);
    return value << count;
  }

  public static long shiftRight(long value, long count) {
    require(count >= 0);
    return value >> Math.min(count, Long.SIZE - 1);
  }

  public static long power(long base, long exponent) {
    require(exponent >= 0 && exponent < Long.SIZE);
    return Math.powExact(base, (int) exponent);
  }

  public static double power(double base, double exponent) {
    require(base != 0 || exponent >= 0);
    return number(Libm.POW.of(base, exponent));
  }

  public static double min(double left, double right) {
    return left <= right ? left : right;
  }

  public static double max(double left, double right) {
    return left >= right ? left : right;
  }
}
