package org.cloverfield.stdlib.regex;

/** A constraint on a position, which depends only on what kind of thing is on each side of it. */
enum Anchor {
  /** {@code ^} when newlines are ordinary. */
  START,
  /** {@code \A}, which holds even where the caller says that no line starts. */
  TEXT_START,
  TEXT_END,
  LINE_START,
  LINE_END,
  WORD_START,
  WORD_END,
  WORD_EDGE,
  NOT_WORD_EDGE;

  // The kinds of side.
  static final int EDGE = 0;
  static final int EDGE_WITHIN_LINE = 1;
  static final int NEWLINE = 2;
  static final int WORD = 3;
  static final int OTHER = 4;
  static final int SIDES = 5;

  boolean holds(int left, int right) {
    return switch (this) {
      case START -> left == EDGE;
      case TEXT_START -> left == EDGE || left == EDGE_WITHIN_LINE;
      case TEXT_END -> right == EDGE;
      case LINE_START -> left == EDGE || left == NEWLINE;
      case LINE_END -> right == EDGE || right == NEWLINE;
      case WORD_START -> left != WORD && right == WORD;
      case WORD_END -> left == WORD && right != WORD;
      case WORD_EDGE -> (left == WORD) != (right == WORD);
      case NOT_WORD_EDGE -> (left == WORD) == (right == WORD);
    };
  }

  boolean seesWords() {
    return compareTo(WORD_START) >= 0;
  }

  boolean seesLines() {
    return this == LINE_START || this == LINE_END;
  }
}
