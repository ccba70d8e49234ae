package org.cloverfield.stdlib.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * The floating-point conversions of {@code format}. They round the exact binary value, as C does.
 */
final class RealFormat {
  private static final int DEFAULT_PRECISION = 6;

  /** No double has more digits than this, before or after its point. */
  private static final int MOST_DIGITS = 1100;

  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private RealFormat() {}

  static void append(StringBuilder out, Field field, int width, int precision, double value) {
    Field.checkSize((long) out.length() + precision + MOST_DIGITS);
    String sign = Math.copySign(1, value) < 0 ? "-" : field.positiveSign;
    int places = precision < 0 ? DEFAULT_PRECISION : precision;
    double magnitude = Math.abs(value);
    String digits;
    if (Double.isInfinite(value)) {
      digits = "inf";
    } else if (field.conversion == 'f') {
      digits = fixed(magnitude, places, field.alternate);
    } else if (field.conversion == 'e' || field.conversion == 'E') {
      digits = scientific(round(magnitude, places + 1), places, field.alternate);
    } else {
      digits = general(magnitude, Math.max(places, 1), field.alternate);
    }
    if (field.conversion == 'E' || field.conversion == 'G') {
      digits = digits.toUpperCase(Locale.ROOT);
    }
    if (field.zeroFilled && !field.leftAligned && width > 0 && Double.isFinite(value)) {
      field.pad(out.append(sign), digits, sign.length() + digits.length(), width, '0');
    } else {
      field.pad(out, sign.concat(digits), sign.length() + digits.length(), width, ' ');
    }
  }

  private static String fixed(double magnitude, int places, boolean keepPoint) {
    String digits = scaledDigits(magnitude, places);
    StringBuilder out = new StringBuilder(digits.length() + 2);
    out.repeat('0', Math.max(0, places + 1 - digits.length())).append(digits);
    return (places > 0 || keepPoint ? out.insert(out.length() - places, '.') : out).toString();
  }

  /** The digits of the number times a power of ten, rounded to an integer. */
  private static String scaledDigits(double magnitude, int places) {
    if (places < POWERS_OF_TEN.length) {
      double scaled = magnitude * POWERS_OF_TEN[places];
      if (roundsSafely(scaled)) {
        return Long.toString(Math.round(scaled));
      }
    }
    int computed = Math.min(places, MOST_DIGITS);
    return new BigDecimal(magnitude).setScale(computed, RoundingMode.HALF_EVEN).unscaledValue()
        + "0".repeat(places - computed);
  }

  /** A product is off by at most half a unit in its last place, which matters only near a tie. */
  private static boolean roundsSafely(double product) {
    return 0.5 - Math.abs(product - Math.rint(product)) > Math.ulp(product);
  }

  private static BigDecimal round(double magnitude, int digits) {
    double places = digits - 1 - Math.floor(Math.log10(magnitude));
    if (digits < POWERS_OF_TEN.length && places >= 0 && places < POWERS_OF_TEN.length) {
      double scaled = magnitude * POWERS_OF_TEN[(int) places];
      if (scaled >= POWERS_OF_TEN[digits - 1]
          && scaled < POWERS_OF_TEN[digits] - 1
          && roundsSafely(scaled)) {
        return BigDecimal.valueOf(Math.round(scaled), (int) places);
      }
    }
    return new BigDecimal(magnitude).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static String scientific(BigDecimal rounded, int places, boolean keepPoint) {
    StringBuilder out = new StringBuilder(rounded.unscaledValue().toString());
    out.repeat('0', places + 1 - out.length());
    if (places > 0 || keepPoint) {
      out.insert(1, '.');
    }
    int exponent = exponent(rounded);
    out.append(exponent < 0 ? "e-" : "e+").append(Math.abs(exponent) < 10 ? "0" : "");
    return out.append(Math.abs(exponent)).toString();
  }

  private static String general(double magnitude, int significant, boolean keepZeros) {
    BigDecimal rounded = round(magnitude, significant).stripTrailingZeros();
    int exponent = exponent(rounded);
    if (exponent < -4 || exponent >= significant) {
      return scientific(rounded, (keepZeros ? significant : rounded.precision()) - 1, keepZeros);
    }
    return keepZeros ? fixed(magnitude, significant - 1 - exponent, true) : rounded.toPlainString();
  }
}
