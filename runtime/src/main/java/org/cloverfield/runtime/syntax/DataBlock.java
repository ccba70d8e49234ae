package org.cloverfield.runtime.syntax;

/** A raw text block: the span of its value, and the offset after its closing tag. */
record DataBlock(int textStart, int textEnd, int end) {
  static final String PREFIX = "{data}";

  /** Whether the modifier and a tag stand at the offset. */
  static boolean startsAt(String text, int at, int end) {
    int tag = at + PREFIX.length();
    return tag < end && text.startsWith(PREFIX, at) && tagEnd(text, tag, end) > tag;
  }

  /** Reads the block whose modifier stands at the offset. */
  static DataBlock read(String text, int at, int end) {
    int tag = at + PREFIX.length();
    int length = tagEnd(text, tag, end) - tag;
    int first = Chars.find(text, tag, end, Chars.NEWLINE) + 1;
    int lastNewline = first;
    int i = first;
    while (i < end) {
      int wordEnd = tagEnd(text, i, end);
      if (wordEnd - i == length && text.regionMatches(i, text, tag, length)) {
        return new DataBlock(first, lastNewline, wordEnd);
      }
      if (text.charAt(i) == '\n') {
        lastNewline = i;
      }
      i = Math.max(wordEnd, i + 1);
    }
    String name = text.substring(tag, tag + length);
    throw new SyntaxError(
        "missing end of {data}" + name + ": write " + name + " on a line after the text", at, true);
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
