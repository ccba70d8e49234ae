package org.cloverfield.runtime.syntax;

import java.util.Arrays;

/**
 * Finds a closing brace by Cloverfield's rules: on one line as Tcl counts, and otherwise past
 * quoted words, comments and raw blocks.
 *
 * <p>Open braces are a stack of offsets, complemented where the brace did not start a word.
 */
final class BraceMatcher {
  static final String MISSING = "missing close-brace";

  private static final int FOLLOWERS =
      Chars.SPACE | Chars.SEMICOLON | Chars.CLOSE_BRACKET | Chars.CLOSE_PAREN | Chars.CLOSE_BRACE;
  private static final int SIGNIFICANT =
      Chars.SPACE
          | Chars.SEMICOLON
          | Chars.BRACES
          | Chars.BACKSLASH
          | Chars.OPEN_BRACKET
          | Chars.OPEN_PAREN;

  /** Bounds the search for a suspect's line, which would otherwise be quadratic. */
  private static final int LONGEST_LINE = 200;

  /** What a character would begin. */
  private enum Place {
    NOTHING,
    WORD,
    COMMAND
  }

  private final Scanner scanner;
  private final String text;
  private final int end;
  private int[] opens = new int[8];
  private int level;
  private Place place = Place.COMMAND;

  /** The quote or hash most likely to have hidden a closing brace, and how likely. */
  private int suspect = -1;

  private int suspicion;

  private BraceMatcher(Scanner scanner) {
    this.scanner = scanner;
    this.text = scanner.text;
    this.end = scanner.end;
  }

  /** The offset of the partner of the brace at {@code open}. */
  static int match(Scanner scanner, int open) {
    int close = closeOnLine(scanner, open);
    return close >= 0 ? close : new BraceMatcher(scanner).search(open);
  }

  /** The partner by the one-line rule, or -1. */
  private static int closeOnLine(Scanner scanner, int open) {
    String text = scanner.text;
    LineBraces counted = scanner.lineBraces;
    if (counted != null && counted.covers(open)) {
      int partner = counted.partner(open);
      return closesOnLine(text, open, partner, scanner.end) ? partner : -1;
    }
    int stop = countOnLine(text, open, scanner.end);
    if (closesOnLine(text, open, stop, scanner.end)) {
      return stop;
    } else if (text.indexOf('{', open + 1, stop) >= 0) {
      scanner.lineBraces = new LineBraces(text, open + 1, stop);
    }
    return -1;
  }

  /** The partner by Tcl's counting, or else the end of the line. */
  private static int countOnLine(String text, int open, int end) {
    int level = 0;
    for (int i = open; i < end; i++) {
      char c = text.charAt(i);
      if (c == '{') {
        level++;
      } else if (c == '\n' || (c == '}' && --level == 0)) {
        return i;
      } else if (c == '\\' && !Backslash.continuesLine(text, i, end)) {
        i++;
      }
    }
    return end;
  }

  private static boolean closesOnLine(String text, int open, int stop, int end) {
    if (stop <= open || stop >= end || text.charAt(stop) != '}') {
      return false;
    }
    if (text.charAt(open + 1) == '#') {
      if (stop == open + 2) {
        return true;
      } else if (text.charAt(open + 2) == ' ') {
        return false;
      }
    }
    return stop + 1 == end
        || Chars.is(text.charAt(stop + 1), FOLLOWERS)
        || Backslash.continuesLine(text, stop + 1, end);
  }

  private int search(int open) {
    push(open);
    int i = open + 1;
    while (i < end) {
      char c = text.charAt(i);
      if (c == '{') {
        i = openBrace(i);
      } else if (c == '}') {
        int opener = opens[--level];
        if (level == 0) {
          return i;
        }
        place = afterBraces(opener, i++);
      } else if (Chars.is(c, SIGNIFICANT)) {
        i = separator(c, i);
      } else {
        i = wordText(c, i);
      }
    }
    throw unclosed(open);
  }

  private int separator(char c, int at) {
    if (c == '\\' && !Backslash.continuesLine(text, at, end)) {
      place = Place.NOTHING;
      return at + 2;
    }
    if (c == '\n' || c == ';' || c == '[') {
      place = Place.COMMAND;
    } else if (c == '(' || place == Place.NOTHING) {
      place = Place.WORD;
    }
    return Chars.skip(text, c == '\\' ? at + 2 : at + 1, end, Chars.BLANK);
  }

  private int wordText(char c, int at) {
    Place before = place;
    place = Place.NOTHING;
    if (before != Place.NOTHING) {
      if (c == '"') {
        return hide(at, quoteEnd(at));
      } else if (c == '#' && (before == Place.COMMAND || Comments.hasRemark(text, at, end))) {
        return hide(at, Comments.end(text, at, end));
      }
    }
    return Chars.find(text, at + 1, end, SIGNIFICANT);
  }

  private int openBrace(int at) {
    boolean startsWord = place != Place.NOTHING;
    if (startsWord
        && DataBlock.startsAt(text, at, end)
        && (!scanner.readsPrintedLists || text.startsWith(DataBlock.PREFIX, at))) {
      place = Place.NOTHING;
      return scanner.dataBlock(at).end();
    }
    int opener = startsWord ? at : ~at;
    int close = closeOnLine(scanner, at);
    if (close >= 0) {
      place = afterBraces(opener, close);
      return close + 1;
    }
    push(opener);
    place = Place.COMMAND;
    return at + 1;
  }

  private Place afterBraces(int opener, int close) {
    boolean joined = close + 1 < end && !Chars.is(text.charAt(close + 1), FOLLOWERS);
    Modifier modifier = opener >= 0 && joined ? Modifier.between(text, opener, close) : null;
    return modifier != null && (modifier.isInListFormat() || !scanner.readsPrintedLists)
        ? Place.WORD
        : Place.NOTHING;
  }

  private void push(int opener) {
    if (level == opens.length) {
      opens = Arrays.copyOf(opens, level * 2);
    }
    opens[level++] = opener;
  }

  private int quoteEnd(int quote) {
    // Only brackets and selectors can hold a quote that does not end the word.
    int stop = Scanner.findUnescaped(text, quote + 1, end, Chars.QUOTE);
    int nesting = Chars.OPEN_BRACKET | Chars.OPEN_PAREN | Chars.OPEN_BRACE;
    if (Chars.find(text, quote, stop, nesting) == stop) {
      return Math.min(stop + 1, end);
    }
    try {
      return scanner.skipQuotedWord(quote);
    } catch (SyntaxError inner) {
      if (inner.incomplete()) {
        return end;
      }
      throw brokenQuote(quote, inner);
    }
  }

  /** An error that shows lines after its quoted word began is most likely that quote's fault. */
  private SyntaxError brokenQuote(int quote, SyntaxError inner) {
    boolean isLimit = !inner.errorCode().isEmpty();
    if (isLimit
        || inner.getMessage().startsWith(MISSING)
        || text.indexOf('\n', quote, inner.offset()) < 0) {
      return inner;
    }
    return new SyntaxError(
        MISSING
            + ": this quote starts a quoted word, which runs on into an error ("
            + inner.getMessage()
            + "); write \\[ for a plain bracket in it, or \\\" if no quoted word is meant",
        quote,
        false);
  }

  /**
   * Passes a quoted word or comment. One that hides a closing brace is most suspect on the line of
   * the innermost open brace, and next if it runs over several lines.
   */
  private int hide(int from, int to) {
    if (suspicion < 3 && hidesCloser(from, to)) {
      int innermost = Math.max(opens[level - 1], ~opens[level - 1]);
      boolean beside = from - innermost < LONGEST_LINE && text.indexOf('\n', innermost, from) < 0;
      int rank = beside ? 3 : text.indexOf('\n', from, to) >= 0 ? 2 : 1;
      if (rank > suspicion || suspicion == 1) {
        suspect = from;
        suspicion = rank;
      }
    }
    return to;
  }

  private boolean hidesCloser(int from, int to) {
    int balance = 0;
    int i = Scanner.findUnescaped(text, from, to, Chars.BRACES);
    while (i < to && balance >= 0) {
      balance += text.charAt(i) == '{' ? 1 : -1;
      i = Scanner.findUnescaped(text, i + 1, to, Chars.BRACES);
    }
    return balance < 0;
  }

  private SyntaxError unclosed(int open) {
    if (suspect < 0) {
      return new SyntaxError(MISSING, open, true);
    }
    String advice =
        text.charAt(suspect) == '#'
            ? "this # starts a comment, which hides a \"}\"; put the brace on the next line, or"
                + " write \\# if no comment is meant"
            : "this quote starts a quoted word, which hides a \"}\"; close the quote before the"
                + " brace, or write \\\" if no quoted word is meant";
    return new SyntaxError(MISSING + ": " + advice, suspect, true);
  }
}
