package org.cloverfield.compiler.engine;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * Text with its numbers left out. Scripts that are built at run time, such as an unbraced {@code
 * expr}'s, mostly differ in nothing else.
 *
 * <p>A number is decimal digits with no needless zero first, perhaps with a fraction, that touch no
 * other character of a word. So putting another in its place changes no script's structure.
 */
final class Skeleton {
  private static final int MAX_NUMBERS = 32;
  private static final int MAX_DIGITS = 18;

  final String text;
  final int hash;

  /** The start and the end of each number. */
  private int[] bounds = new int[8];

  private int count;

  Skeleton(String text) {
    this.text = text;
    int sum = 0;
    boolean inWord = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      int end = !inWord && isDigit(c) && count < MAX_NUMBERS ? numberEnd(at) : at;
      if (end > at) {
        add(at, end);
        at = end - 1;
        c = '0';
      }
      sum = sum * 31 + c;
      inWord = joinsWord(c);
    }
    hash = sum;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean joinsWord(char c) {
    return c >= 'a'
        ? c <= 'z' || c >= 0x80
        : c >= 'A'
            ? c <= 'Z' || c == '_' || c == '\\'
            : (c >= '0' && c <= ':') || c == '.' || c == '$';
  }

  private int digitsEnd(int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** The end of the number at an offset, or that offset if what is there does not count as one. */
  private int numberEnd(int start) {
    int whole = digitsEnd(start);
    int end = whole < text.length() && text.charAt(whole) == '.' ? digitsEnd(whole + 1) : whole;
    boolean plain =
        whole - start <= MAX_DIGITS
            && (text.charAt(start) != '0' || whole == start + 1)
            && end != whole + 1
            && (end == text.length() || !joinsWord(text.charAt(end)));
    return plain ? end : start;
  }

  private void add(int start, int end) {
    if (count * 2 == bounds.length) {
      bounds = Arrays.copyOf(bounds, count * 4);
    }
    bounds[count * 2] = start;
    bounds[count++ * 2 + 1] = end;
  }

  int numberCount() {
    return count;
  }

  String spelling(int number) {
    return text.substring(bounds[number * 2], bounds[number * 2 + 1]);
  }

  /** The value that a literal would have, with or without a minus sign before the number. */
  Value value(int number, boolean negative) {
    long value = 0;
    for (int at = bounds[number * 2]; at < bounds[number * 2 + 1] && value >= 0; at++) {
      char c = text.charAt(at);
      value = c == '.' ? -1 : value * 10 + c - '0';
    }
    if (value < 0 || (negative && value == 0)) {
      return Text.of(negative ? "-" + spelling(number) : spelling(number));
    }
    return Int.of(negative ? -value : value);
  }

  /** Whether two texts differ in nothing but the numbers in a set, which has a bit for each. */
  boolean matches(Skeleton other, long free) {
    if (count != other.count) {
      return false;
    }
    int from = 0;
    int otherFrom = 0;
    for (int number = 0; number < count; number++) {
      if ((free >>> number & 1) != 0) {
        if (!sameSpan(from, bounds[number * 2], other, otherFrom, other.bounds[number * 2])) {
          return false;
        }
        from = bounds[number * 2 + 1];
        otherFrom = other.bounds[number * 2 + 1];
      }
    }
    return sameSpan(from, text.length(), other, otherFrom, other.text.length());
  }

  private boolean sameSpan(int from, int to, Skeleton other, int otherFrom, int otherTo) {
    return to - from == otherTo - otherFrom
        && text.regionMatches(from, other.text, otherFrom, to - from);
  }

  /** The text with other spellings for the numbers in a set. */
  String with(long replaced, IntFunction<String> spellings) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int number = 0; number < count; number++) {
      if ((replaced >>> number & 1) != 0) {
        out.append(text, from, bounds[number * 2]).append(spellings.apply(number));
        from = bounds[number * 2 + 1];
      }
    }
    return out.append(text, from, text.length()).toString();
  }
}
