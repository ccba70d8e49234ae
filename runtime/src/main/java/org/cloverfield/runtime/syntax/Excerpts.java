package org.cloverfield.runtime.syntax;

/** Cuts text for error messages. Tcl measures its excerpts in bytes of UTF-8. */
public final class Excerpts {
  private Excerpts() {}

  /** As many whole characters from the start as fit in {@code bytes}. */
  public static String prefix(String text, int bytes) {
    return text.substring(0, forward(text, 0, text.length(), bytes));
  }

  /** Where the whole characters after {@code from} that fit in {@code bytes} end. */
  static int forward(String text, int from, int end, int bytes) {
    int i = from;
    int room = bytes;
    while (i < end) {
      int c = text.codePointAt(i);
      room -= width(c);
      if (room < 0) {
        break;
      }
      i += Character.charCount(c);
    }
    return Math.min(i, end);
  }

  /** Where the whole characters before {@code end} that fit in {@code bytes} begin. */
  static int backward(String text, int end, int bytes) {
    int i = end;
    int room = bytes;
    while (i > 0) {
      int c = text.codePointBefore(i);
      room -= width(c);
      if (room < 0) {
        break;
      }
      i -= Character.charCount(c);
    }
    return i;
  }

  /** The span if it is under 25 bytes, or else its first 22 and an ellipsis. */
  static String head(String text, int from, int end) {
    return forward(text, from, end, 24) == end
        ? text.substring(from, end)
        : text.substring(from, forward(text, from, end, 22)) + "...";
  }

  /** The text before {@code end} if it is under 25 bytes, or else an ellipsis and its last 22. */
  static String tail(String text, int end) {
    return backward(text, end, 24) == 0
        ? text.substring(0, end)
        : "..." + text.substring(backward(text, end, 22), end);
  }

  private static int width(int c) {
    if (c < 0x800) {
      return c > 0 && c < 0x80 ? 1 : 2;
    }
    return c < 0x10000 ? 3 : 4;
  }
}
