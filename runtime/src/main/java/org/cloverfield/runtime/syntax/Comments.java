package org.cloverfield.runtime.syntax;

/** Where comments begin and end. Each method takes the offset of the {@code #}. */
final class Comments {
  private Comments() {}

  /**
   * Whether white space and more text follow on the line, which makes a comment of any word in
   * Cloverfield. A continued line counts as one, since braces would join it.
   */
  static boolean hasRemark(String text, int hash, int end) {
    int i = Scanner.skipBlanks(text, hash + 1, end);
    return i > hash + 1 && i < end && text.charAt(i) != '\n';
  }

  /** The offset of the newline that ends the comment, or {@code end}. */
  static int end(String text, int hash, int end) {
    return Scanner.findUnescaped(text, hash, end, Chars.NEWLINE);
  }
}
