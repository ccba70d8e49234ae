package org.cloverfield.runtime.value;

import java.math.BigInteger;

/** An integer that fits 64 bits. */
public final class Int extends Numeric {
  public static final Int ZERO = new Int(0);
  public static final Int ONE = new Int(1);

  public final long value;

  private Int(long value) {
    this.value = value;
  }

  public static Int of(long value) {
    return new Int(value);
  }

  public static Int of(boolean truth) {
    return truth ? ONE : ZERO;
  }

  /** As {@link #of(long)}, for a number that is kept for long. Small ones are shared. */
  public static Int kept(long value) {
    return value >= 0 && value < Small.VALUES.length ? Small.VALUES[(int) value] : new Int(value);
  }

  private static final class Small {
    static final Int[] VALUES = new Int[1024];

    static {
      for (int i = 0; i < VALUES.length; i++) {
        VALUES[i] = new Int(i);
      }
    }
  }

  @Override
  public double toDouble() {
    return (double) value;
  }

  @Override
  public BigInteger toBigInteger() {
    return BigInteger.valueOf(value);
  }

  @Override
  public long keyCode() {
    return KeyCode.of(value);
  }

  @Override
  public String toString() {
    return Long.toString(value);
  }
}
