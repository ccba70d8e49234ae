package org.cloverfield.runtime.syntax;

import java.util.List;

/** Reads list text. Text that is no list throws a {@link SyntaxError}. */
public final class ListParser {
  /** The ways that Cloverfield reads list text, beside Tcl's. Each adds to the one before. */
  public enum Reading {
    /** Cloverfield's brace matching, and the modifiers that neither expand nor make cells. */
    LITERAL,
    /** Also comments. */
    BRACED_LITERAL,
    /** Also parentheses and references. */
    LPARSE
  }

  private ListParser() {}

  /** Reads by Tcl's rules, and builds no tree. */
  public static void split(String text, ElementSink sink) {
    split(text, sink, "list");
  }

  /** Reads by Tcl's rules. Errors call the text by the noun, {@code list} or {@code dict}. */
  public static void split(String text, ElementSink sink, String noun) {
    int end = text.length();
    int start = Chars.skip(text, 0, end, Chars.SPACE);
    while (start < end) {
      char c = text.charAt(start);
      int after;
      if (c == '{') {
        after = closeBrace(text, start, noun) + 1;
        sink.element(text.substring(start + 1, after - 1), start + 1, true);
      } else if (c == '"') {
        after = closeQuote(text, start, end, noun) + 1;
        if (isJoined(text, after)) {
          throw ListErrors.joinedText(text, start, after, "quote", "", noun);
        }
        sink.element(Backslash.decodeAll(text, start + 1, after - 1), start + 1, false);
      } else {
        after = Chars.find(text, start, end, Chars.SPACE | Chars.BACKSLASH);
        if (isJoined(text, after)) {
          after = Scanner.findUnescaped(text, after, end, Chars.SPACE);
          sink.element(Backslash.decodeAll(text, start, after), start, false);
        } else {
          sink.element(text.substring(start, after), start, false);
        }
      }
      start = Chars.skip(text, after, end, Chars.SPACE);
    }
  }

  /** Reads by Cloverfield's rules. Nothing is substituted. */
  public static List<Word> parse(String text, Reading reading) {
    try {
      ListReader reader = new ListReader(text, reading);
      reader.readsPrintedLists = reading == Reading.LPARSE;
      return reader.elements();
    } catch (StackOverflowError e) {
      throw Scanner.tooDeep(0);
    }
  }

  static int closeQuote(String text, int open, int end, String noun) {
    int close = Scanner.findUnescaped(text, open + 1, end, Chars.QUOTE);
    if (close == end) {
      throw ListErrors.unmatched("quote", "QUOTE", open, noun);
    }
    return close;
  }

  private static int closeBrace(String text, int open, String noun) {
    int close = Scanner.countBraces(text, open, text.length());
    if (close < 0) {
      throw ListErrors.unmatched("brace", "BRACE", open, noun);
    }
    if (isJoined(text, close + 1)) {
      SyntaxError error = ListErrors.joinedText(text, open, close + 1, "brace", "", noun);
      Modifier modifier = Modifier.between(text, open, close);
      if (modifier == null || modifier == Modifier.EXPAND || modifier == Modifier.DICT) {
        throw error;
      }
      throw error.withCloverHint(
          "text made at run time is read by Tcl's rules: use "
              + (modifier == Modifier.DELAY ? "lparse -delay" : "lparse")
              + " to read its modifiers");
    }
    return close;
  }

  private static boolean isJoined(String text, int after) {
    return after < text.length() && !Chars.is(text.charAt(after), Chars.SPACE);
  }
}
