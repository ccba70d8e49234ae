package org.cloverfield.compiler.cli;

import org.jspecify.annotations.Nullable;

/** One line of source, with the part that an error is about. */
record Excerpt(int number, String line, int start, int end) {
  /** Of a longer line, only this much is shown on each side of the start. */
  private static final int MARGIN = 100;

  /**
   * Finds on a line of the source where some code begins. Null if the file no longer has it there.
   */
  static @Nullable Excerpt find(String source, int number, String code) {
    String line = source.lines().skip(number - 1L).findFirst().orElse("");
    String wanted = code.lines().findFirst().orElse("");
    // In a body, the code's first line may go on past a backslash at the end of the file's.
    String joined = line.endsWith("\\") ? line.substring(0, line.length() - 1) : null;
    for (int start = 0; start < line.length() && !wanted.isEmpty(); start++) {
      // Code that goes on to another line runs to the end of this one.
      boolean fits = wanted.length() == code.length() || start + wanted.length() == line.length();
      if (fits && line.startsWith(wanted, start)) {
        return new Excerpt(number, line, start, start + wanted.length());
      }
      if (joined != null && start < joined.length() && wanted.startsWith(joined.substring(start))) {
        return new Excerpt(number, line, start, joined.stripTrailing().length());
      }
    }
    return null;
  }

  int column() {
    return line.codePointCount(0, start) + 1;
  }

  String marked() {
    int from = Math.max(0, start - MARGIN);
    int to = Math.min(line.length(), start + MARGIN);
    StringBuilder marks = new StringBuilder();
    line.substring(from, start).codePoints().forEach(c -> marks.append(c == '\t' ? '\t' : ' '));
    marks.repeat('^', Math.max(1, line.codePointCount(start, Math.clamp(end, start, to))));
    String gutter = " " + number + " | ";
    return gutter
        + line.substring(from, to)
        + "\n"
        + " ".repeat(gutter.length() - 2)
        + "| "
        + marks;
  }
}
