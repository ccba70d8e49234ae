package org.cloverfield.tools.report;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The span of a source text that an error is about. */
record Excerpt(String source, int start, int end) {
  /** Of a longer line, only this much is shown on each side of the start. */
  private static final int MARGIN = 100;

  /** Finds some code that begins on a line. Null if the source no longer has it there. */
  static @Nullable Excerpt find(String source, int line, String code) {
    int from = 0;
    for (int passed = 1; passed < line; passed++) {
      from = source.indexOf('\n', from) + 1;
      if (from == 0) {
        return null;
      }
    }
    Excerpt found = null;
    for (int start = lineEnd(source, from) - 1; start >= from && !code.isEmpty(); start--) {
      int end = endOf(code, source, start);
      // The first place where a command can start is better than one inside a word.
      if (end >= 0 && (found == null || startsCommand(source, start))) {
        found = new Excerpt(source, start, end);
      }
    }
    return found;
  }

  private static boolean startsCommand(String source, int start) {
    int before = start - 1;
    while (before >= 0 && " \t".indexOf(source.charAt(before)) >= 0) {
      before--;
    }
    return before < 0 || "\n;[{\"".indexOf(source.charAt(before)) >= 0;
  }

  /** Where the code ends if it stands at an offset, or -1. Braces may have joined its lines. */
  private static int endOf(String code, String source, int start) {
    int at = start;
    for (int i = 0; i < code.length(); i++) {
      if (code.charAt(i) == ' ' && source.startsWith("\\\n", at)) {
        at += 2;
        while (at < source.length() && " \t".indexOf(source.charAt(at)) >= 0) {
          at++;
        }
      } else if (at == source.length() || source.charAt(at++) != code.charAt(i)) {
        return -1;
      }
    }
    return at;
  }

  private static int lineEnd(String source, int from) {
    int newline = source.indexOf('\n', from);
    return newline < 0 ? source.length() : newline;
  }

  /** The first match inside this span, or all of it if there is none. */
  Excerpt narrowedTo(Pattern word) {
    Matcher match = word.matcher(source).region(start, end);
    return match.find() ? new Excerpt(source, match.start(), match.end()) : this;
  }

  Excerpt firstCharacter() {
    return new Excerpt(source, start, start + 1);
  }

  String text() {
    return source.substring(start, end);
  }

  private int lineStart() {
    return source.lastIndexOf('\n', start - 1) + 1;
  }

  int line() {
    return 1 + (int) source.chars().limit(start).filter(c -> c == '\n').count();
  }

  int column() {
    return source.codePointCount(lineStart(), start) + 1;
  }

  /** The first line of the span, and below it a line of marks. */
  String marked(Palette palette) {
    int from = Math.max(lineStart(), start - MARGIN);
    int to = Math.min(lineEnd(source, start), start + MARGIN);
    StringBuilder indent = new StringBuilder();
    for (int c : source.substring(from, start).codePoints().toArray()) {
      indent.append(c == '\t' ? "\t" : " ".repeat(width(c)));
    }
    String span = source.substring(start, Math.clamp(end, start, to)).stripTrailing();
    String number = " " + line();
    return palette.faint(number + " | ")
        + source.substring(from, to).replaceAll("[\\p{Cc}&&[^\t]]", "?")
        + "\n"
        + palette.faint(" ".repeat(number.length()) + " | ")
        + indent
        + palette.fault("^".repeat(Math.max(1, span.codePoints().map(Excerpt::width).sum())));
  }

  /** How many cells of a terminal a character takes. */
  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        Character.isEmojiPresentation(c)
            || Character.isIdeographic(c)
            || (c >= 0x3000 && c <= 0x30FF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xFF01 && c <= 0xFF60);
    return wide ? 2 : 1;
  }
}
