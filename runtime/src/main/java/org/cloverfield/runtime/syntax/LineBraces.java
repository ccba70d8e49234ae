package org.cloverfield.runtime.syntax;

/**
 * Tcl's count of the braces in part of one line, kept so that a line of many braces that fail
 * Cloverfield's one-line rule is not counted again for each of them.
 *
 * <p>There is a slot for each offset from {@code start}. That of an opening brace holds its
 * partner, or a negative number if it has none in the span.
 */
final class LineBraces {
  private final int start;
  private final int[] partners;

  LineBraces(String text, int from, int to) {
    start = from;
    partners = new int[to - from];
    // Until its partner comes, a brace's slot links to the brace that encloses it.
    int innermost = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '{') {
        partners[i - from] = ~innermost;
        innermost = i - from + 1;
      } else if (c == '}' && innermost > 0) {
        int slot = innermost - 1;
        innermost = ~partners[slot];
        partners[slot] = i;
      }
    }
  }

  boolean covers(int offset) {
    return offset >= start && offset - start < partners.length;
  }

  int partner(int open) {
    return partners[open - start];
  }
}
