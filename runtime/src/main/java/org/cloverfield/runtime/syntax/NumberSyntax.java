package org.cloverfield.runtime.syntax;

import java.math.BigInteger;
import org.cloverfield.runtime.limit.Checkpoint;
import org.jspecify.annotations.Nullable;

/** Numbers and boolean words as Tcl 8.6 reads and prints them. */
public final class NumberSyntax {
  private static final int SAFE_DIGITS = 18;
  private static final int NAN_DIGITS = 13;

  private NumberSyntax() {}

  /** A {@code Long}, a {@code BigInteger} past 64 bits, or a {@code Double}; null if no number. */
  public static @Nullable Number parse(String text) {
    int length = text.length();
    int start = Chars.skip(text, 0, length, Chars.SPACE);
    int first = afterSign(text, start);
    if (first == length) {
      return null;
    }
    boolean negative = text.charAt(start) == '-';

    long value = 0;
    int i = first;
    for (int limit = Math.min(length, first + SAFE_DIGITS); i < limit; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      value = value * 10 + digit;
    }
    if (i == length && (text.charAt(first) != '0' || i == first + 1)) {
      return negative ? -value : value;
    }

    int integerEnd = integerEnd(text, first);
    int end = Math.max(integerEnd, realEnd(text, first));
    if (end == first || Chars.skip(text, end, length, Chars.SPACE) < length) {
      return null;
    } else if (end == integerEnd) {
      return integer(text, first, end, negative);
    }
    double real = Doubles.parse(text, first, end);
    return negative ? -real : real;
  }

  /** Whether the text is no number whatever follows it, and its leading number cannot grow. */
  public static boolean startsNoNumber(String text) {
    int length = text.length();
    int first = afterSign(text, Chars.skip(text, 0, length, Chars.SPACE));
    // Digits that are no octal number may yet get a point, and "nan(" may yet be closed.
    int end =
        Math.max(
            digitsEnd(text, first, 10), Math.max(integerEnd(text, first), realEnd(text, first)));
    return !text.regionMatches(true, first, "nan(", 0, 4)
        && Chars.skip(text, end, length, Chars.SPACE) + "infinity".length() <= length;
  }

  /** Whether the text is no number, but has the shape of an octal one, as {@code 08} does. */
  public static boolean looksLikeBadOctal(String text) {
    int length = text.length();
    int first = afterSign(text, Chars.skip(text, 0, length, Chars.SPACE));
    if (charAt(text, first) != '0') {
      return false;
    }
    int digits = lowerAt(text, first + 1) == 'o' ? first + 2 : first + 1;
    int end = digitsEnd(text, digits, 10);
    return Chars.skip(text, end, length, Chars.SPACE) == length && integerEnd(text, first) < end;
  }

  /** The length of the longest number at an offset, with any sign but no white space; else 0. */
  public static int prefixLength(String text, int from, boolean integerOnly) {
    int first = afterSign(text, from);
    int end = integerEnd(text, first);
    if (!integerOnly) {
      end = Math.max(end, realEnd(text, first));
    }
    return end == first ? 0 : end - from;
  }

  /** The shortest text that reads back as this number, and never as an integer. */
  public static String format(double value) {
    return Doubles.format(value);
  }

  /** As {@link #format(double)}, but rounded to some significant digits. */
  public static String format(double value, int digits) {
    return Doubles.format(value, digits);
  }

  /** The value of a boolean word or of a unique prefix of one, in any case; else null. */
  public static @Nullable Boolean parseBoolean(String text) {
    if (text.isEmpty()) {
      return null;
    }
    boolean yes = abbreviates(text, "true") || abbreviates(text, "yes") || abbreviates(text, "on");
    boolean no = abbreviates(text, "false") || abbreviates(text, "no") || abbreviates(text, "off");
    return yes == no ? null : yes;
  }

  private static boolean abbreviates(String text, String word) {
    return matchedLength(text, 0, word) == text.length();
  }

  /** How many letters of a lower-case word stand at the offset, in either case. */
  private static int matchedLength(String text, int from, String word) {
    int count = 0;
    while (count < word.length() && lowerAt(text, from + count) == word.charAt(count)) {
      count++;
    }
    return count;
  }

  private static char charAt(String text, int at) {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private static int lowerAt(String text, int at) {
    return charAt(text, at) | 0x20;
  }

  private static int afterSign(String text, int at) {
    char c = charAt(text, at);
    return c == '-' || c == '+' ? at + 1 : at;
  }

  private static int digitsEnd(String text, int from, int radix) {
    int i = from;
    while (Chars.digit(charAt(text, i)) < radix) {
      i++;
    }
    return i;
  }

  /** The radix that the letter after a leading zero names, or 0. */
  private static int namedRadix(String text, int zero) {
    return switch (lowerAt(text, zero + 1)) {
      case 'x' -> 16;
      case 'o' -> 8;
      case 'b' -> 2;
      default -> 0;
    };
  }

  private static int integerEnd(String text, int first) {
    if (charAt(text, first) != '0') {
      return digitsEnd(text, first, 10);
    }
    int radix = namedRadix(text, first);
    int end = digitsEnd(text, first + 2, radix);
    return end > first + 2 ? end : digitsEnd(text, first, 8);
  }

  /** The end of a number with a point, an exponent or a name; {@code first} if there is none. */
  private static int realEnd(String text, int first) {
    int whole = digitsEnd(text, first, 10);
    int end = charAt(text, whole) == '.' ? digitsEnd(text, whole + 1, 10) : whole;
    if (whole == first && end <= first + 1) {
      return namedRealEnd(text, first);
    }
    if (lowerAt(text, end) == 'e') {
      int exponent = afterSign(text, end + 1);
      int exponentEnd = digitsEnd(text, exponent, 10);
      if (exponentEnd > exponent) {
        return exponentEnd;
      }
    }
    return end > whole ? end : first;
  }

  private static int namedRealEnd(String text, int first) {
    int infinity = matchedLength(text, first, "infinity");
    if (infinity >= 3) {
      return first + (infinity == 8 ? 8 : 3);
    } else if (matchedLength(text, first, "nan") < 3) {
      return first;
    } else if (charAt(text, first + 3) != '(') {
      return first + 3;
    }
    int digits = 0;
    int i = Chars.skip(text, first + 4, text.length(), Chars.SPACE);
    while (digits < NAN_DIGITS && Chars.digit(charAt(text, i)) < 16) {
      digits++;
      i = Chars.skip(text, i + 1, text.length(), Chars.SPACE);
    }
    return digits > 0 && charAt(text, i) == ')' ? i + 1 : first + 3;
  }

  private static Number integer(String text, int first, int end, boolean negative) {
    boolean zero = text.charAt(first) == '0';
    int named = zero ? namedRadix(text, first) : 0;
    int radix = named != 0 ? named : zero ? 8 : 10;
    int from = named != 0 ? first + 2 : first;
    if (end - from <= 15) {
      long value = Long.parseLong(text, from, end, radix);
      return negative ? -value : value;
    }
    BigInteger magnitude = big(text, from, end, radix);
    BigInteger value = negative ? magnitude.negate() : magnitude;
    return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
  }

  /**
   * The value of some digits. It converts by halves, since {@code BigInteger} takes quadratic time
   * over long text.
   */
  public static BigInteger big(String text, int from, int end, int radix) {
    if (end - from <= 1000) {
      return new BigInteger(text.substring(from, end), radix);
    }
    if (text.charAt(from) == '0') {
      int first = from;
      while (first < end - 1 && text.charAt(first) == '0') {
        first++;
      }
      return big(text, first, end, radix);
    }
    Checkpoint.admitInteger((long) ((end - from - 1) * Math.log(radix) / Math.log(2)));
    int middle = (from + end) >>> 1;
    return big(text, from, middle, radix)
        .multiply(BigInteger.valueOf(radix).pow(end - middle))
        .add(big(text, middle, end, radix));
  }
}
