package org.cloverfield.runtime.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Converts between doubles and their digits. */
final class Doubles {
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** The bits of a NaN that text such as {@code NaN(1f)} spells. */
  private static final long PAYLOAD = (1L << 51) - 1;

  private Doubles() {}

  /** The value of a span that is known to be an unsigned real number. */
  static double parse(String text, int from, int end) {
    int initial = text.charAt(from) | 0x20;
    if (initial == 'i') {
      return Double.POSITIVE_INFINITY;
    } else if (initial == 'n') {
      return parseNaN(text, from + "nan".length(), end);
    }
    // Up to 15 digits and their power of ten are both exact, so one division rounds correctly.
    if (end - from <= POWERS_OF_TEN.length && Chars.find(text, from, end, Chars.LETTER) == end) {
      long digits = 0;
      int decimals = 0;
      for (int i = from; i < end; i++) {
        char c = text.charAt(i);
        if (c == '.') {
          decimals = end - i - 1;
        } else {
          digits = digits * 10 + (c - '0');
        }
      }
      return (double) digits / POWERS_OF_TEN[decimals];
    }
    return Double.parseDouble(text.substring(from, end));
  }

  private static double parseNaN(String text, int from, int end) {
    long payload = 0;
    for (int i = from; i < end; i++) {
      int digit = Chars.digit(text.charAt(i));
      payload = digit < 16 ? payload << 4 | digit : payload;
    }
    return Double.longBitsToDouble(Double.doubleToLongBits(Double.NaN) | (payload & PAYLOAD));
  }

  static String format(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return format(value);
    }
    BigDecimal rounded =
        new BigDecimal(value)
            .round(new MathContext(digits, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent <= 16) {
      return rounded.toPlainString() + (rounded.scale() > 0 ? "" : ".0");
    }
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  static String format(double value) {
    if (Double.isNaN(value)) {
      long bits = Double.doubleToRawLongBits(value);
      long payload = bits & PAYLOAD;
      return (bits < 0 ? "-NaN" : "NaN")
          + (payload == 0 ? "" : "(" + Long.toHexString(payload) + ")");
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    String java = Double.toString(value);
    int mark = java.indexOf('E');
    if (mark < 0) {
      return java;
    }
    int exponent = Integer.parseInt(java, mark + 1, java.length(), 10);
    int lead = value < 0 ? 1 : 0;
    int fraction = lead + 2;
    int fractionEnd = mark == fraction + 1 && java.charAt(fraction) == '0' ? fraction : mark;
    if (exponent < -320 && fractionEnd == fraction + 1) {
      // Java keeps two digits even where one tells the tiniest numbers apart.
      long digit = Math.round(Double.parseDouble(java.substring(0, mark)));
      String rounded =
          Math.abs(digit) == 10 ? digit / 10 + "e" + (exponent + 1) : digit + "e" + exponent;
      if (Double.parseDouble(rounded) == value) {
        return rounded;
      }
    }
    StringBuilder out = new StringBuilder(26);
    if (exponent < -4 || exponent > 16) {
      out.append(java, 0, fractionEnd == fraction ? lead + 1 : fractionEnd);
      out.append(exponent < 0 ? "e" : "e+").append(exponent);
    } else if (exponent < 0) {
      out.append(java, 0, lead).append("0.").repeat('0', -exponent - 1);
      out.append(java.charAt(lead)).append(java, fraction, fractionEnd);
    } else if (fraction + exponent < fractionEnd) {
      out.append(java, 0, lead + 1).append(java, fraction, fraction + exponent);
      out.append('.').append(java, fraction + exponent, fractionEnd);
    } else {
      out.append(java, 0, lead + 1).append(java, fraction, fractionEnd);
      out.repeat('0', fraction + exponent - fractionEnd).append(".0");
    }
    return out.toString();
  }
}
