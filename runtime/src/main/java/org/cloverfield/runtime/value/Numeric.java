package org.cloverfield.runtime.value;

import java.math.BigInteger;
import org.cloverfield.runtime.syntax.NumberSyntax;
import org.jspecify.annotations.Nullable;

/** A number in its usual spelling. A number spelled otherwise, as {@code 0x10} is, is text. */
public abstract sealed class Numeric extends Value permits Int, BigInt, Real {
  Numeric() {}

  /** The number that the text spells, or null. */
  public static @Nullable Numeric parse(String text) {
    Number parsed = NumberSyntax.parse(text);
    if (parsed instanceof Long small) {
      return Int.of(small.longValue());
    }
    if (parsed instanceof BigInteger big) {
      return BigInt.of(big);
    }
    return parsed == null ? null : Real.of(parsed.doubleValue());
  }

  /** The string form, or a start of it that already shows where it stops being a number. */
  public static String decidingStart(Value value) {
    return Window.isScattered(value) ? decidingWindow(value.asText()) : value.toString();
  }

  private static String decidingWindow(Text text) {
    return Window.around(text, 0, window -> NumberSyntax.startsNoNumber(window.text().toString()))
        .text()
        .toString();
  }

  public abstract double toDouble();

  /** The integer part. */
  public abstract BigInteger toBigInteger();

  @Override
  public final Numeric asNumberOrNull() {
    return this;
  }

  @Override
  public final boolean isEmpty() {
    return false;
  }
}
