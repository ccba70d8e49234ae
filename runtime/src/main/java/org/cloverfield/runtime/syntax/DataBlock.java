package org.cloverfield.runtime.syntax;

/**
 * A raw text block: the span of its lines, and the offset after its closing tag.
 *
 * @param margin the white space that is cut from the front of each line
 */
record DataBlock(int textStart, int textEnd, int end, String margin) {
  static final String PREFIX = "{data}";
  static final String TRIMMED_PREFIX = "{data trim}";

  /** Whether either modifier, and a tag, stand at the offset. */
  static boolean startsAt(String text, int at, int end) {
    int tag = tagStart(text, at);
    return tag > at && tag < end && tagEnd(text, tag, end) > tag;
  }

  private static int tagStart(String text, int at) {
    return text.startsWith(PREFIX, at)
        ? at + PREFIX.length()
        : text.startsWith(TRIMMED_PREFIX, at) ? at + TRIMMED_PREFIX.length() : at;
  }

  /** Reads the block whose modifier stands at the offset. */
  static DataBlock read(String text, int at, int end) {
    boolean trimmed = text.startsWith(TRIMMED_PREFIX, at);
    int tag = tagStart(text, at);
    int length = tagEnd(text, tag, end) - tag;
    int first = Chars.find(text, tag, end, Chars.NEWLINE) + 1;
    int line = first;
    int i = first;
    while (i < end) {
      i = trimmed ? Chars.skip(text, i, end, Chars.BLANK) : i;
      int wordEnd = tagEnd(text, i, end);
      if (wordEnd - i == length && text.regionMatches(i, text, tag, length)) {
        return new DataBlock(
            first, Math.max(first, line - 1), wordEnd, trimmed ? text.substring(line, i) : "");
      }
      i = trimmed ? Chars.find(text, i, end, Chars.NEWLINE) + 1 : Math.max(wordEnd, i + 1);
      line = i <= end && text.charAt(i - 1) == '\n' ? i : line;
    }
    String name = text.substring(tag, tag + length);
    throw new SyntaxError(
        "missing end of "
            + text.substring(at, tag)
            + name
            + ": write "
            + name
            + (trimmed ? " at the start of" : " on")
            + " a line after the text",
        at,
        true);
  }

  String content(String text) {
    if (margin.isEmpty()) {
      return text.substring(textStart, textEnd);
    }
    StringBuilder out = new StringBuilder();
    for (int i = textStart; i < textEnd; ) {
      for (int cut = 0;
          cut < margin.length() && i < textEnd && text.charAt(i) == margin.charAt(cut);
          cut++) {
        i++;
      }
      int next = Math.min(Chars.find(text, i, textEnd, Chars.NEWLINE) + 1, textEnd);
      out.append(text, i, next);
      i = next;
    }
    return out.toString();
  }

  private static int tagEnd(String text, int from, int end) {
    int i = from;
    while (i < end) {
      int c = text.codePointAt(i);
      if (c != '_' && !Character.isLetterOrDigit(c)) {
        break;
      }
      i += Character.charCount(c);
    }
    return i;
  }
}
