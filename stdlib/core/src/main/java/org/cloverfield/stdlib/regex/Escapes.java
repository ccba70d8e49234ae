package org.cloverfield.stdlib.regex;

import org.jspecify.annotations.Nullable;

/** Reads the escapes of an advanced pattern, from just after the backslash. */
final class Escapes {
  private Escapes() {}

  /** Takes {@code d}, {@code s} or {@code w} and returns its class, if one of them is next. */
  static @Nullable CharSet shorthand(PatternCursor source, boolean capital) throws RegexException {
    CharSet set =
        switch (source.peek() + (capital ? 'a' - 'A' : 0)) {
          case 'd' -> CharSet.DIGIT;
          case 's' -> CharSet.SPACE;
          case 'w' -> CharSet.WORD;
          default -> null;
        };
    if (set != null) {
      source.take(Fault.EESCAPE);
      source.note(Trait.NONPOSIX);
      source.note(Trait.LOCALE);
    }
    return set;
  }

  /** Takes a constraint escape, if one is next. */
  static @Nullable Anchor anchor(PatternCursor source) throws RegexException {
    Anchor anchor =
        switch (source.peek()) {
          case 'A' -> Anchor.TEXT_START;
          case 'Z' -> Anchor.TEXT_END;
          case 'm' -> Anchor.WORD_START;
          case 'M' -> Anchor.WORD_END;
          case 'y' -> Anchor.WORD_EDGE;
          case 'Y' -> Anchor.NOT_WORD_EDGE;
          default -> null;
        };
    if (anchor != null) {
      source.take(Fault.EESCAPE);
      source.note(Trait.NONPOSIX);
    }
    return anchor;
  }

  /** Takes the number of a back-reference, or returns 0 if what is next is something else. */
  static int backref(PatternCursor source, int groupsOpened) throws RegexException {
    if (!source.seesDigit() || source.peek() == '0') {
      return 0;
    }
    int start = source.position();
    int number = digits(source, 10, Integer.MAX_VALUE, Integer.MAX_VALUE);
    if (source.position() == start + 1 || (number <= groupsOpened && !source.seesDigit())) {
      source.note(Trait.NONPOSIX);
      return number;
    }
    source.moveTo(start);
    return 0;
  }

  /** Takes an escape that stands for one character. */
  static int character(PatternCursor source) throws RegexException {
    if (source.seesDigit()) {
      source.note(Trait.NONPOSIX);
      source.note(Trait.UNPORT);
      return digits(source, 8, 3, 0xff);
    }
    int c = source.take(Fault.EESCAPE);
    if (!Character.isLetterOrDigit(c)) {
      return c;
    }
    source.note(Trait.NONPOSIX);
    if (c == 'a' || c == 'e') {
      source.note(Trait.LOCALE);
    }
    if (c == 'c' || c == 'e' || c == 'x') {
      source.note(Trait.UNPORT);
    }
    return switch (c) {
      case 'a' -> 7;
      case 'b' -> '\b';
      case 'B' -> '\\';
      case 'c' -> source.take(Fault.EESCAPE) & 0x1f;
      case 'e' -> 27;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> 11;
      case 'x' -> digits(source, 16, 2, 0xff);
      case 'u' -> utf16(source);
      case 'U' -> digits(source, 16, 8, Character.MAX_CODE_POINT);
      default -> throw Fault.EESCAPE.exception();
    };
  }

  /** Reads a UTF-16 escape, and a second one if the two make a surrogate pair. */
  private static int utf16(PatternCursor source) throws RegexException {
    char first = (char) digits(source, 16, 4, 0xffff);
    int after = source.position();
    if (Character.isHighSurrogate(first) && source.accept("\\u")) {
      char second = (char) digits(source, 16, 4, 0xffff);
      if (Character.isLowSurrogate(second)) {
        return Character.toCodePoint(first, second);
      }
      source.moveTo(after);
    }
    return first;
  }

  /** Reads at least one digit, and stops before one that would pass either limit. */
  private static int digits(PatternCursor source, int radix, int maxDigits, int maxValue)
      throws RegexException {
    long value = 0;
    int count = 0;
    while (count < maxDigits && source.peek() < CharSet.ASCII) {
      int digit = Character.digit(source.peek(), radix);
      if (digit < 0 || value * radix + digit > maxValue) {
        break;
      }
      value = value * radix + digit;
      source.take(Fault.EESCAPE);
      count++;
    }
    if (count == 0) {
      throw Fault.EESCAPE.exception();
    }
    return (int) value;
  }
}
