package org.cloverfield.stdlib.text;

import static org.cloverfield.stdlib.regex.Categories.DIGITS;
import static org.cloverfield.stdlib.regex.Categories.LETTERS;
import static org.cloverfield.stdlib.regex.Categories.PUNCTUATION;
import static org.cloverfield.stdlib.regex.Categories.SEPARATORS;

import java.util.HexFormat;

/** Tcl's classes of characters, by Unicode category. */
final class Characters {
  private static final int WORD = LETTERS | DIGITS | 1 << Character.CONNECTOR_PUNCTUATION;
  private static final int CONTROLS = 1 << Character.CONTROL | 1 << Character.FORMAT;
  private static final int PRINTING =
      ~(CONTROLS
          | 1 << Character.UNASSIGNED
          | 1 << Character.PRIVATE_USE
          | 1 << Character.SURROGATE);

  private Characters() {}

  private static boolean inCategories(int c, int categories) {
    return (categories >> Character.getType(c) & 1) != 0;
  }

  static boolean isSpace(int c) {
    if (c < 0x80) {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return c == 0x85
        || c == 0x180E
        || c == 0x200B
        || c == 0x2060
        || c == 0xFEFF
        || inCategories(c, SEPARATORS);
  }

  static boolean isWord(int c) {
    return inCategories(c, WORD);
  }

  /** Whether a character is in the class that {@code string is} knows by this name. */
  static boolean isIn(String className, int c) {
    return switch (className) {
      case "alnum" -> inCategories(c, LETTERS | DIGITS);
      case "alpha" -> inCategories(c, LETTERS);
      case "ascii" -> c < 0x80;
      case "control" -> inCategories(c, CONTROLS);
      case "digit" -> inCategories(c, DIGITS);
      case "graph" -> inCategories(c, PRINTING & ~SEPARATORS);
      case "lower" -> Character.getType(c) == Character.LOWERCASE_LETTER;
      case "print" -> inCategories(c, PRINTING);
      case "punct" -> inCategories(c, PUNCTUATION);
      case "space" -> isSpace(c);
      case "upper" -> Character.getType(c) == Character.UPPERCASE_LETTER;
      case "wordchar" -> isWord(c);
      case "xdigit" -> HexFormat.isHexDigit(c);
      default -> throw new IllegalArgumentException(className);
    };
  }

  static int encodedLength(int c) {
    return c > 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  }
}
