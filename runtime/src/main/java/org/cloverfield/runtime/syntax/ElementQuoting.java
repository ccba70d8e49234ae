package org.cloverfield.runtime.syntax;

/** Writes a string as a list element, so that it reads back unchanged. */
public final class ElementQuoting {
  private static final int WANT_BRACES =
      Chars.SPACE | Chars.SEMICOLON | Chars.DOLLAR | Chars.OPEN_BRACKET | Chars.BACKSLASH;
  private static final int WANT_BACKSLASHES = Chars.CLOSE_BRACKET | Chars.QUOTE;
  private static final int SPECIAL = WANT_BRACES | WANT_BACKSLASHES | Chars.BRACES;

  private enum Style {
    BARE,
    BRACED,
    ESCAPED,
    /** Backslashes, but none before the braces, which are balanced. */
    ESCAPED_BUT_BRACES
  }

  private ElementQuoting() {}

  /** Appends the element, with no separator. Only Cloverfield heeds {@code inParentheses}. */
  public static void append(
      StringBuilder out, String element, Dialect dialect, boolean first, boolean inParentheses) {
    boolean clover = dialect == Dialect.CLF;
    Style style = style(element, clover, first, clover && inParentheses);
    if (style == Style.BARE) {
      out.append(element);
    } else if (style == Style.BRACED) {
      out.append('{').append(element).append('}');
    } else {
      int escaped = style == Style.ESCAPED ? SPECIAL : SPECIAL & ~Chars.BRACES;
      escape(
          out, element, clover && inParentheses ? escaped | Chars.PARENS : escaped, clover, first);
    }
  }

  /** Whether the element is written unchanged, outside parentheses. */
  public static boolean isBare(String element, Dialect dialect, boolean first) {
    return style(element, dialect == Dialect.CLF, first, false) == Style.BARE;
  }

  private static Style style(String element, boolean clover, boolean first, boolean inParens) {
    int length = element.length();
    if (length == 0) {
      return Style.BRACED;
    }
    int seen = 0;
    for (int i = 0; i < length; i++) {
      seen |= Chars.classOf(element.charAt(i));
    }
    if ((seen & (SPECIAL | Chars.HASH | Chars.PARENS)) == 0) {
      return Style.BARE;
    }
    if ((seen & (Chars.BRACES | Chars.BACKSLASH)) != 0 && !survivesTclBraces(element)) {
      return Style.ESCAPED;
    }
    int leaders = Chars.OPEN_BRACE | Chars.QUOTE | leaders(clover, first);
    if ((seen & WANT_BRACES) != 0
        || Chars.is(element.charAt(0), leaders)
        || (inParens && (seen & Chars.PARENS) != 0)
        || (clover && couldHideText(element, seen))) {
      return !clover || survivesCloverBraces(element, seen) ? Style.BRACED : Style.ESCAPED;
    }
    return (seen & WANT_BACKSLASHES) != 0 ? Style.ESCAPED_BUT_BRACES : Style.BARE;
  }

  /** The classes that are special only as an element's first character. */
  private static int leaders(boolean clover, boolean first) {
    if (clover) {
      return Chars.HASH | Chars.OPEN_PAREN;
    }
    return first ? Chars.HASH : 0;
  }

  /** Whether braces around the list could take part of this bare element for a comment or block. */
  private static boolean couldHideText(String element, int seen) {
    if ((seen & Chars.OPEN_BRACE) != 0) {
      return (seen & Chars.HASH) != 0 || mayHoldBlock(element);
    }
    return element.endsWith("(#");
  }

  private static boolean survivesTclBraces(String element) {
    int length = element.length();
    int level = 0;
    for (int i = 0; i < length; i++) {
      char c = element.charAt(i);
      if (c == '{') {
        level++;
      } else if (c == '}' && --level < 0) {
        return false;
      } else if (c == '\\' && (++i == length || element.charAt(i) == '\n')) {
        return false;
      }
    }
    return level == 0;
  }

  private static boolean survivesCloverBraces(String element, int seen) {
    if ((seen & Chars.NEWLINE) == 0 && !element.startsWith("# ")) {
      return true;
    } else if ((seen & (Chars.HASH | Chars.QUOTE)) == 0 && !mayHoldBlock(element)) {
      return true;
    }
    try {
      return closesAtEnd(element, false) && closesAtEnd(element, true);
    } catch (SyntaxError | StackOverflowError e) {
      return false;
    }
  }

  private static boolean mayHoldBlock(String element) {
    return element.contains(DataBlock.PREFIX) || element.contains(DataBlock.TRIMMED_PREFIX);
  }

  private static boolean closesAtEnd(String element, boolean asPrinted) {
    Scanner scanner = new Scanner('{' + element + '}', Dialect.CLF);
    scanner.readsPrintedLists = asPrinted;
    return scanner.closeBrace(0) == element.length() + 1;
  }

  private static void escape(
      StringBuilder out, String element, int escaped, boolean clover, boolean first) {
    for (int i = 0; i < element.length(); i++) {
      char c = element.charAt(i);
      boolean startsWord = i == 0 || (clover && c == '#' && element.charAt(i - 1) == '(');
      if (!Chars.is(c, startsWord ? escaped | leaders(clover, first) : escaped)) {
        out.append(c);
        continue;
      }
      out.append('\\')
          .append(
              switch (c) {
                case '\n' -> 'n';
                case '\t' -> 't';
                case '\r' -> 'r';
                case '\f' -> 'f';
                case '\013' -> 'v';
                default -> c;
              });
    }
  }
}
