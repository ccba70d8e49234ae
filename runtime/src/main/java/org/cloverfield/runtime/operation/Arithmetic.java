package org.cloverfield.runtime.operation;

import java.math.BigInteger;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.syntax.NumberSyntax;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Delayed;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The arithmetic and bitwise operators of {@code expr}, on any values. */
public final class Arithmetic {
  /** The largest exponent or left shift, which keeps a result within a few hundred megabytes. */
  private static final long MAX_EXPONENT = (1L << 28) - 1;

  private static final String READING_INCREMENT = "\n    (reading increment)";

  private Arithmetic() {}

  /** An operand as a number, or Tcl's error naming the operator. */
  public static Numeric operand(Value value, String operator) {
    Numeric number = value.asNumberOrNull();
    if (number == null || (number instanceof Real real && Double.isNaN(real.value))) {
      throw badOperand(value, operator);
    }
    return number;
  }

  private static Numeric integer(Value value, String operator) {
    Numeric number = operand(value, operator);
    if (number instanceof Real) {
      throw badOperand(value, operator);
    }
    return number;
  }

  private static ScriptError badOperand(Value value, String operator) {
    String what;
    if (value.asNumberOrNull() instanceof Real real) {
      what = Double.isNaN(real.value) ? "non-numeric floating-point value" : "floating-point value";
    } else if (value.isEmpty()) {
      what = "empty string";
    } else {
      what =
          NumberSyntax.looksLikeBadOctal(value.toString())
              ? "invalid octal number"
              : "non-numeric string";
    }
    return new ScriptError(
        "can't use " + what + " as operand of \"" + operator + "\"", "ARITH", "DOMAIN", what);
  }

  public static ScriptError domainError() {
    String message = "domain error: argument not in valid range";
    return new ScriptError(message, "ARITH", "DOMAIN", message);
  }

  private static ScriptError divideByZero() {
    return new ScriptError("divide by zero", "ARITH", "DIVZERO", "divide by zero");
  }

  /** A floating-point result, which must be a number. */
  public static Real real(double result) {
    if (Double.isNaN(result)) {
      throw domainError();
    }
    return Real.of(result);
  }

  public static Value add(Value left, Value right) {
    Numeric a = operand(left, "+");
    Numeric b = operand(right, "+");
    if (a instanceof Int x && b instanceof Int y) {
      long sum = x.value + y.value;
      if (((x.value ^ sum) & (y.value ^ sum)) >= 0) {
        return Int.of(sum);
      }
    } else if (a instanceof Real || b instanceof Real) {
      return real(a.toDouble() + b.toDouble());
    }
    return BigArithmetic.add(a, b);
  }

  public static Value subtract(Value left, Value right) {
    Numeric a = operand(left, "-");
    Numeric b = operand(right, "-");
    if (a instanceof Int x && b instanceof Int y) {
      long difference = x.value - y.value;
      if (((x.value ^ y.value) & (x.value ^ difference)) >= 0) {
        return Int.of(difference);
      }
    } else if (a instanceof Real || b instanceof Real) {
      return real(a.toDouble() - b.toDouble());
    }
    return BigArithmetic.subtract(a, b);
  }

  public static Value multiply(Value left, Value right) {
    Numeric a = operand(left, "*");
    Numeric b = operand(right, "*");
    if (a instanceof Int x && b instanceof Int y) {
      return BigInt.of(Math.multiplyHigh(x.value, y.value), x.value * y.value);
    }
    if (a instanceof Real || b instanceof Real) {
      return real(a.toDouble() * b.toDouble());
    }
    return BigInt.of(a.toBigInteger().multiply(b.toBigInteger()));
  }

  public static Value divide(Value left, Value right) {
    Numeric a = operand(left, "/");
    Numeric b = operand(right, "/");
    if (a instanceof Real || b instanceof Real) {
      return real(a.toDouble() / b.toDouble());
    }
    if (b instanceof Int y && y.value == 0) {
      throw divideByZero();
    }
    if (a instanceof Int x && b instanceof Int y && x.value != Long.MIN_VALUE) {
      return Int.of(Math.floorDiv(x.value, y.value));
    }
    BigInteger dividend = a.toBigInteger();
    BigInteger divisor = b.toBigInteger();
    if (dividend.signum() == divisor.signum()) {
      return BigInt.of(dividend.divide(divisor));
    }
    BigInteger[] parts = dividend.divideAndRemainder(divisor);
    return BigInt.of(parts[1].signum() == 0 ? parts[0] : parts[0].subtract(BigInteger.ONE));
  }

  public static Value remainder(Value left, Value right) {
    Numeric a = integer(left, "%");
    Numeric b = integer(right, "%");
    if (b instanceof Int y && y.value == 0) {
      throw divideByZero();
    }
    if (a instanceof Int x && b instanceof Int y) {
      return Int.of(Math.floorMod(x.value, y.value));
    }
    BigInteger divisor = b.toBigInteger();
    BigInteger rest = a.toBigInteger().remainder(divisor);
    return BigInt.of(rest.signum() * divisor.signum() < 0 ? rest.add(divisor) : rest);
  }

  public static Value power(Value left, Value right) {
    Numeric a = operand(left, "**");
    Numeric b = operand(right, "**");
    if (a.toDouble() == 0 && b.toDouble() < 0) {
      String message = "exponentiation of zero by negative power";
      throw new ScriptError(message, "ARITH", "DOMAIN", message);
    }
    if (a instanceof Real || b instanceof Real) {
      return real(Libm.POW.of(a.toDouble(), b.toDouble()));
    }
    BigInteger exponent = b.toBigInteger();
    if (exponent.signum() == 0) {
      return Int.ONE;
    }
    if (a instanceof Int base && base.value >= -1 && base.value <= 1) {
      return base.value == -1 && !exponent.testBit(0) ? Int.ONE : base;
    }
    if (exponent.signum() < 0) {
      return Int.ZERO;
    }
    BigInteger base = a.toBigInteger();
    if (!(b instanceof Int times)
        || times.value > MAX_EXPONENT
        || times.value * base.bitLength() >= Integer.MAX_VALUE) {
      throw new ScriptError("exponent too large");
    }
    Checkpoint.admitInteger(times.value * (base.abs().bitLength() - 1));
    return BigInt.of(base.pow((int) times.value));
  }

  public static Value shiftLeft(Value left, Value right) {
    Numeric a = integer(left, "<<");
    long count = shiftCount(integer(right, "<<"));
    if (a instanceof Int x
        && (x.value == 0 || (count < 63 && x.value << count >> count == x.value))) {
      return Int.of(x.value << count);
    }
    return BigArithmetic.shiftLeft(a, count);
  }

  public static Value shiftRight(Value left, Value right) {
    Numeric a = integer(left, ">>");
    long count = shiftCount(integer(right, ">>"));
    return a instanceof Int x
        ? Int.of(x.value >> Math.min(count, 63))
        : BigArithmetic.shiftRight(a, count);
  }

  private static long shiftCount(Numeric count) {
    if (count.toDouble() < 0) {
      throw new ScriptError("negative shift argument");
    }
    return count instanceof Int small ? small.value : Long.MAX_VALUE;
  }

  public static Value bitAnd(Value left, Value right) {
    Numeric a = integer(left, "&");
    Numeric b = integer(right, "&");
    return a instanceof Int x && b instanceof Int y
        ? Int.of(x.value & y.value)
        : BigArithmetic.and(a, b);
  }

  public static Value bitOr(Value left, Value right) {
    Numeric a = integer(left, "|");
    Numeric b = integer(right, "|");
    return a instanceof Int x && b instanceof Int y
        ? Int.of(x.value | y.value)
        : BigArithmetic.or(a, b);
  }

  public static Value bitXor(Value left, Value right) {
    Numeric a = integer(left, "^");
    Numeric b = integer(right, "^");
    return a instanceof Int x && b instanceof Int y
        ? Int.of(x.value ^ y.value)
        : BigArithmetic.xor(a, b);
  }

  public static Value bitNot(Value value) {
    Numeric a = integer(value, "~");
    return a instanceof Int x ? Int.of(~x.value) : BigArithmetic.not(a);
  }

  public static Value negate(Value value) {
    Numeric a = operand(value, "-");
    if (a instanceof Real real) {
      return Real.of(-real.value);
    }
    return a instanceof Int x && x.value != Long.MIN_VALUE
        ? Int.of(-x.value)
        : BigInt.of(a.toBigInteger().negate());
  }

  public static Value plus(Value value) {
    return operand(value, "+");
  }

  public static boolean not(Value value) {
    if (value.asNumberOrNull() == null) {
      Boolean word = value.asBooleanWord();
      if (word != null) {
        return !word;
      }
    }
    return operand(value, "!").toDouble() == 0;
  }

  /** The result of an expression that is a lone operand: a number takes its usual spelling. */
  public static Value canonical(Value value) {
    // Passing null or a call not yet run through an expression does not compute with it.
    if (value instanceof Null || value instanceof Delayed) {
      return value;
    }
    Numeric number = value.asNumberOrNull();
    if (number == null) {
      return value;
    }
    return number instanceof Real real ? real(real.value) : number;
  }

  /** What {@code incr} makes of a value, or of none. */
  public static Value increment(@Nullable Value value, Value amount) {
    if (value instanceof Int x && amount instanceof Int y && isSmall(x.value | y.value)) {
      return Int.kept(x.value + y.value);
    }
    return incrementAny(value == null ? Int.ZERO : value, amount);
  }

  private static boolean isSmall(long natural) {
    return natural >>> 62 == 0;
  }

  private static Value incrementAny(Value start, Value amount) {
    if (!(start instanceof Int && amount instanceof Int)) {
      incrementOperand(start);
      try {
        incrementOperand(amount);
      } catch (ScriptError error) {
        throw error.addTrace(READING_INCREMENT);
      }
    }
    return add(start, amount);
  }

  /** What {@code dict incr} gives a new key: the increment, as it was spelled. */
  static Value firstIncrement(Value amount) {
    try {
      Value number = amount.asInteger();
      return amount instanceof Text ? amount : number;
    } catch (ScriptError error) {
      throw error.addTrace(READING_INCREMENT);
    }
  }

  private static void incrementOperand(Value value) {
    try {
      value.asInteger();
    } catch (ScriptError error) {
      throw value instanceof Indirect ? error : value.notAnInteger();
    }
  }
}
