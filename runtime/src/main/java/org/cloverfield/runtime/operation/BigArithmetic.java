package org.cloverfield.runtime.operation;

import java.math.BigInteger;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ScriptError;

/** The integer operators past 64 bits: on two words where the result fits those, else in full. */
final class BigArithmetic {
  private BigArithmetic() {}

  private static boolean fit(Numeric a, Numeric b) {
    return BigInt.fitsTwoWords(a) && BigInt.fitsTwoWords(b);
  }

  static Numeric add(Numeric a, Numeric b) {
    if (fit(a, b)) {
      long low = BigInt.low(a) + BigInt.low(b);
      long high =
          BigInt.high(a) + BigInt.high(b) + (Long.compareUnsigned(low, BigInt.low(a)) < 0 ? 1 : 0);
      if (((BigInt.high(a) ^ high) & (BigInt.high(b) ^ high)) >= 0) {
        return BigInt.of(high, low);
      }
    }
    return BigInt.of(a.toBigInteger().add(b.toBigInteger()));
  }

  static Numeric subtract(Numeric a, Numeric b) {
    if (fit(a, b)) {
      long high =
          BigInt.high(a)
              - BigInt.high(b)
              - (Long.compareUnsigned(BigInt.low(a), BigInt.low(b)) < 0 ? 1 : 0);
      if (((BigInt.high(a) ^ BigInt.high(b)) & (BigInt.high(a) ^ high)) >= 0) {
        return BigInt.of(high, BigInt.low(a) - BigInt.low(b));
      }
    }
    return BigInt.of(a.toBigInteger().subtract(b.toBigInteger()));
  }

  static Numeric and(Numeric a, Numeric b) {
    return fit(a, b)
        ? BigInt.of(BigInt.high(a) & BigInt.high(b), BigInt.low(a) & BigInt.low(b))
        : BigInt.of(a.toBigInteger().and(b.toBigInteger()));
  }

  static Numeric or(Numeric a, Numeric b) {
    return fit(a, b)
        ? BigInt.of(BigInt.high(a) | BigInt.high(b), BigInt.low(a) | BigInt.low(b))
        : BigInt.of(a.toBigInteger().or(b.toBigInteger()));
  }

  static Numeric xor(Numeric a, Numeric b) {
    return fit(a, b)
        ? BigInt.of(BigInt.high(a) ^ BigInt.high(b), BigInt.low(a) ^ BigInt.low(b))
        : BigInt.of(a.toBigInteger().xor(b.toBigInteger()));
  }

  static Numeric not(Numeric a) {
    return BigInt.fitsTwoWords(a)
        ? BigInt.of(~BigInt.high(a), ~BigInt.low(a))
        : BigInt.of(a.toBigInteger().not());
  }

  /** The count is not negative. */
  static Numeric shiftLeft(Numeric a, long count) {
    if (BigInt.fitsTwoWords(a) && count > 0 && count < Long.SIZE) {
      long high = BigInt.high(a) << count | BigInt.low(a) >>> -count;
      if (high >> count == BigInt.high(a)) {
        return BigInt.of(high, BigInt.low(a) << count);
      }
    }
    BigInteger big = a.toBigInteger();
    if (count >= Integer.MAX_VALUE - big.bitLength()) {
      throw new ScriptError("integer value too large to represent");
    }
    return BigInt.of(big.shiftLeft((int) count));
  }

  /** The count is not negative. */
  static Numeric shiftRight(Numeric a, long count) {
    if (BigInt.fitsTwoWords(a) && count > 0 && count < Long.SIZE) {
      return BigInt.of(BigInt.high(a) >> count, BigInt.low(a) >>> count | BigInt.high(a) << -count);
    }
    return BigInt.of(a.toBigInteger().shiftRight((int) Math.min(count, Integer.MAX_VALUE)));
  }
}
