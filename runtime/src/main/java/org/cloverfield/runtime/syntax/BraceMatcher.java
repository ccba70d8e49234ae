package org.cloverfield.runtime.syntax;

import java.util.Arrays;

/**
 * Finds a closing brace by Cloverfield's rules: on one line as Tcl counts, and otherwise past
 * quoted words, comments and raw blocks.
 *
 * <p>Open braces are a stack of offsets, complemented where the brace did not start a word. When a
 * brace fails the one-line rule, the partners of the braces inside it on that line are noted in one
 * pass, so that no line is counted again for each brace on it.
 */
final class BraceMatcher {
  private static final int FOLLOWERS =
      Chars.SPACE | Chars.SEMICOLON | Chars.CLOSE_BRACKET | Chars.CLOSE_PAREN | Chars.CLOSE_BRACE;
  private static final int SIGNIFICANT =
      Chars.SPACE
          | Chars.SEMICOLON
          | Chars.BRACES
          | Chars.BACKSLASH
          | Chars.OPEN_BRACKET
          | Chars.OPEN_PAREN;
  private static final int[] NO_PARTNERS = {};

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

  /** For each offset from {@code partnersStart}, the partner on its line of a brace there, or 0. */
  private int[] partners = NO_PARTNERS;

  private int partnersStart;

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
    int stop = countOnLine(scanner.text, open, scanner.end);
    if (closesOnLine(scanner.text, open, stop, scanner.end)) {
      return stop;
    }
    return new BraceMatcher(scanner).search(open);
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
    if (stop <= open || stop == end || text.charAt(stop) != '}') {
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
    throw unclosed(open, true);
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
    if (startsWord && DataBlock.startsAt(text, at, end)) {
      place = Place.NOTHING;
      return scanner.dataBlock(at).end();
    }
    int opener = startsWord ? at : ~at;
    boolean noted = at - partnersStart < partners.length;
    int stop = noted ? partners[at - partnersStart] : countOnLine(text, at, end);
    if (closesOnLine(text, at, stop, end)) {
      place = afterBraces(opener, stop);
      return stop + 1;
    }
    if (!noted && text.indexOf('{', at + 1, stop) >= 0) {
      notePartners(at + 1, stop);
    }
    push(opener);
    place = Place.COMMAND;
    return at + 1;
  }

  private Place afterBraces(int opener, int close) {
    boolean joined = close + 1 < end && Chars.is(text.charAt(close + 1), ~FOLLOWERS);
    return opener >= 0 && joined && Modifier.between(text, opener, close) != null
        ? Place.WORD
        : Place.NOTHING;
  }

  private void push(int opener) {
    if (level == opens.length) {
      opens = Arrays.copyOf(opens, level * 2);
    }
    opens[level++] = opener;
  }

  private void notePartners(int from, int to) {
    partners = new int[to - from];
    partnersStart = from;
    int base = level;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '{') {
        push(i);
      } else if (c == '}' && level > base) {
        partners[opens[--level] - from] = i;
      }
    }
    level = base;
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
      if (text.indexOf('\n', quote, inner.offset()) >= 0 && hidesCloser(quote, inner.offset())) {
        suspect = quote;
        throw unclosed(opens[0], false);
      }
      throw inner;
    }
  }

  /**
   * Passes a quoted word or comment. One that hides a closing brace is most suspect on the line of
   * the innermost open brace, and next if it runs over several lines.
   */
  private int hide(int from, int to) {
    if (suspicion < 3 && hidesCloser(from, to)) {
      int innermost = Math.max(opens[level - 1], ~opens[level - 1]);
      int lineStart = from;
      while (lineStart > innermost && from - lineStart < 200 && text.charAt(lineStart) != '\n') {
        lineStart--;
      }
      int rank = lineStart == innermost ? 3 : text.indexOf('\n', from, to) >= 0 ? 2 : 1;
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

  private SyntaxError unclosed(int open, boolean incomplete) {
    if (suspect < 0) {
      return new SyntaxError("missing close-brace", open, incomplete);
    }
    String advice =
        text.charAt(suspect) == '#'
            ? "this # starts a comment, which hides a \"}\"; put the brace on the next line, or"
                + " write \\# if no comment is meant"
            : "this quote starts a quoted word, which hides a \"}\"; close the quote before the"
                + " brace, or write \\\" if no quoted word is meant";
    return new SyntaxError("missing close-brace: " + advice, suspect, incomplete);
  }
}
