package org.cloverfield.runtime.syntax;

/** Classes of characters, as bits in one table, so that a scanning loop makes a single test. */
final class Chars {
  /** White space other than a newline. */
  static final int BLANK = 1;

  static final int NEWLINE = 1 << 1;
  static final int SEMICOLON = 1 << 2;
  static final int DOLLAR = 1 << 3;
  static final int BACKSLASH = 1 << 4;
  static final int QUOTE = 1 << 5;
  static final int HASH = 1 << 6;
  static final int OPEN_BRACKET = 1 << 7;
  static final int CLOSE_BRACKET = 1 << 8;
  static final int OPEN_BRACE = 1 << 9;
  static final int CLOSE_BRACE = 1 << 10;
  static final int OPEN_PAREN = 1 << 11;
  static final int CLOSE_PAREN = 1 << 12;
  static final int LETTER = 1 << 13;
  static final int DIGIT = 1 << 14;
  static final int UNDERSCORE = 1 << 15;

  static final int SPACE = BLANK | NEWLINE;
  static final int NAME = LETTER | DIGIT | UNDERSCORE;
  static final int BRACES = OPEN_BRACE | CLOSE_BRACE;
  static final int PARENS = OPEN_PAREN | CLOSE_PAREN;
  static final int SUBSTITUTIONS = DOLLAR | BACKSLASH | OPEN_BRACKET;

  private static final char[] CLASSES = new char[128];

  static {
    mark(" \t\013\f\r", BLANK);
    mark("\n", NEWLINE);
    mark(";", SEMICOLON);
    mark("$", DOLLAR);
    mark("\\", BACKSLASH);
    mark("\"", QUOTE);
    mark("#", HASH);
    mark("[", OPEN_BRACKET);
    mark("]", CLOSE_BRACKET);
    mark("{", OPEN_BRACE);
    mark("}", CLOSE_BRACE);
    mark("(", OPEN_PAREN);
    mark(")", CLOSE_PAREN);
    mark("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", LETTER);
    mark("0123456789", DIGIT);
    mark("_", UNDERSCORE);
  }

  private Chars() {}

  private static void mark(String members, int bit) {
    for (int i = 0; i < members.length(); i++) {
      CLASSES[members.charAt(i)] = (char) bit;
    }
  }

  static int classOf(char c) {
    return c < 128 ? CLASSES[c] : 0;
  }

  static boolean is(char c, int classes) {
    return (classOf(c) & classes) != 0;
  }

  /** The first offset whose character is in one of the classes, or {@code end}. */
  static int find(String text, int from, int end, int classes) {
    int i = from;
    while (i < end && !is(text.charAt(i), classes)) {
      i++;
    }
    return i;
  }

  /** The first offset whose character is in none of the classes, or {@code end}. */
  static int skip(String text, int from, int end, int classes) {
    int i = from;
    while (i < end && is(text.charAt(i), classes)) {
      i++;
    }
    return i;
  }

  /** The value of an ASCII digit in any radix up to 16; 16 for any other character. */
  static int digit(char c) {
    if (c >= '0' && c <= '9') {
      return c - '0';
    }
    int lower = c | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
  }
}
