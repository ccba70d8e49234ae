package org.cloverfield.runtime.value;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An integer that does not fit 64 bits. */
public final class BigInt extends Numeric {
  public final BigInteger value;
  private @Nullable String digits;

  private BigInt(BigInteger value) {
    this.value = value;
  }

  /** An {@link Int} if the value fits one. */
  public static Numeric of(BigInteger value) {
    return value.bitLength() < Long.SIZE ? Int.of(value.longValue()) : new BigInt(value);
  }

  @Override
  public double toDouble() {
    return value.doubleValue();
  }

  @Override
  public BigInteger toBigInteger() {
    return value;
  }

  @Override
  public String toString() {
    if (digits == null) {
      digits = value.toString();
    }
    return digits;
  }
}
