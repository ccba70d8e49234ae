package org.cloverfield.stdlib.regex;

import java.util.List;

/** The syntax tree of a pattern. */
sealed interface Node {
  /** The {@code max} of a repetition that has no limit. */
  int UNBOUNDED = -1;

  /** One character of a set. */
  record Chars(CharSet set) implements Node {}

  record Constraint(Anchor anchor) implements Node {}

  /** A lookahead constraint, whose body is at {@code index} in {@link Syntax#lookaheads}. */
  record Lookahead(int index, boolean positive) implements Node {}

  /**
   * A back-reference with its own quantifier. Automata match {@code outline} in its place, which is
   * the pattern of the group under that quantifier.
   */
  record Backref(int group, Repeat outline) implements Node {}

  record Group(int number, Node body) implements Node {}

  record Sequence(List<Node> items) implements Node {}

  record Choice(List<Node> branches) implements Node {}

  /** A quantified atom; {@code preference} is that of the quantifier alone, from {@link Shape}. */
  record Repeat(Node body, int min, int max, int preference) implements Node {}
}
