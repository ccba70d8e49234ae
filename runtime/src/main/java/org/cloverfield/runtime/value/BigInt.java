package org.cloverfield.runtime.value;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.cloverfield.runtime.limit.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * An integer that does not fit 64 bits. Most such are only a little too large, as in hashes and in
 * products of two longs, so one that fits 128 bits is kept as two longs in two's complement, and
 * gets a {@code BigInteger} only when something asks for one.
 */
public final class BigInt extends Numeric {
  private final boolean twoWords;
  private final long high;
  private final long low;
  private @Nullable BigInteger value;
  private @Nullable String digits;

  private BigInt(boolean twoWords, long high, long low, @Nullable BigInteger value) {
    this.twoWords = twoWords;
    this.high = high;
    this.low = low;
    this.value = value;
  }

  /** An {@link Int} if the value fits one. */
  public static Numeric of(BigInteger value) {
    int bits = value.bitLength();
    if (bits < Long.SIZE) {
      return Int.of(value.longValue());
    }
    Checkpoint.admitInteger(bits);
    boolean twoWords = bits < 2 * Long.SIZE;
    return new BigInt(
        twoWords, twoWords ? value.shiftRight(Long.SIZE).longValue() : 0, value.longValue(), value);
  }

  /** The integer with these two words, which is an {@link Int} if it fits one. */
  public static Numeric of(long high, long low) {
    return high == low >> 63 ? Int.of(low) : new BigInt(true, high, low, null);
  }

  /** Whether a number is an integer that {@link #high} and {@link #low} give whole. */
  public static boolean fitsTwoWords(Numeric number) {
    return number instanceof Int || (number instanceof BigInt big && big.twoWords);
  }

  public static long high(Numeric integer) {
    return integer instanceof Int small ? small.value >> 63 : ((BigInt) integer).high;
  }

  /** The low 64 bits of any integer. */
  public static long low(Numeric integer) {
    return integer instanceof Int small ? small.value : ((BigInt) integer).low;
  }

  @Override
  public double toDouble() {
    return toBigInteger().doubleValue();
  }

  @Override
  public BigInteger toBigInteger() {
    if (value == null) {
      value =
          new BigInteger(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
    }
    return value;
  }

  @Override
  public String toString() {
    if (digits == null) {
      digits = toBigInteger().toString();
    }
    return digits;
  }
}
