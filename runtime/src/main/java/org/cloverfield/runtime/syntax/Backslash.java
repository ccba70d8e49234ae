package org.cloverfield.runtime.syntax;

/** Backslash sequences. Each method takes the offset of the backslash. */
final class Backslash {
  private Backslash() {}

  /** Whether a backslash and a newline stand at the offset. */
  static boolean continuesLine(String text, int at, int end) {
    return at + 1 < end && text.charAt(at) == '\\' && text.charAt(at + 1) == '\n';
  }

  /** The offset after the escaped character, and after the indent if that is a newline. */
  static int skip(String text, int at, int end) {
    if (!continuesLine(text, at, end)) {
      return Math.min(at + 2, end);
    }
    int i = at + 2;
    while (i < end && (text.charAt(i) == ' ' || text.charAt(i) == '\t')) {
      i++;
    }
    return i;
  }

  /** The span with each of its sequences replaced. */
  static String decodeAll(String text, int from, int end) {
    int at = text.indexOf('\\', from, end);
    if (at < 0) {
      return text.substring(from, end);
    }
    StringBuilder out = new StringBuilder(end - from);
    int copied = from;
    while (at >= 0) {
      out.append(text, copied, at);
      copied = decode(text, at, end, out);
      at = text.indexOf('\\', copied, end);
    }
    return out.append(text, copied, end).toString();
  }

  /** Appends the span with only its continued lines replaced, as between braces. */
  static void joinLines(String text, int from, int end, StringBuilder out) {
    int copied = from;
    int at = text.indexOf('\\', from, end);
    while (at >= 0) {
      int next = skip(text, at, end);
      if (continuesLine(text, at, end)) {
        out.append(text, copied, at).append(' ');
        copied = next;
      }
      at = text.indexOf('\\', next, end);
    }
    out.append(text, copied, end);
  }

  private static int decode(String text, int at, int end, StringBuilder out) {
    if (at + 1 == end) {
      out.append('\\');
      return end;
    }
    char c = text.charAt(at + 1);
    if (c == 'x' || c == 'u' || c == 'U') {
      if (at + 2 < end && Chars.digit(text.charAt(at + 2)) < 16) {
        int digits = c == 'x' ? 2 : c == 'u' ? 4 : 8;
        return code(text, at + 2, Math.min(end, at + 2 + digits), 16, 0x10FFFF, out);
      }
    } else if (Chars.digit(c) < 8) {
      return code(text, at + 1, Math.min(end, at + 4), 8, 0xFF, out);
    }
    out.append(
        switch (c) {
          case 'a' -> '\007';
          case 'b' -> '\b';
          case 'f' -> '\f';
          case 'n' -> '\n';
          case 'r' -> '\r';
          case 't' -> '\t';
          case 'v' -> '\013';
          case '\n' -> ' ';
          default -> c;
        });
    return skip(text, at, end);
  }

  /** Appends the character numbered by as many digits as stay within {@code most}. */
  private static int code(String text, int from, int end, int radix, int most, StringBuilder out) {
    int value = 0;
    int i = from;
    for (; i < end; i++) {
      int digit = Chars.digit(text.charAt(i));
      if (digit >= radix || value * radix + digit > most) {
        break;
      }
      value = value * radix + digit;
    }
    out.appendCodePoint(value);
    return i;
  }
}
