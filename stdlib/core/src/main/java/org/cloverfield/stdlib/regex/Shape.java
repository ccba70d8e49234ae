package org.cloverfield.stdlib.regex;

/**
 * Facts about a tree that need no automaton.
 *
 * <p>The shape of a node is a set of bits: its preference for longer or shorter matches, if it has
 * one, and what it contains.
 */
final class Shape {
  static final int NEUTRAL = 0;
  static final int LONGER = 1;
  static final int SHORTER = 2;

  /** Has parts that disagree in preference. */
  static final int MIXED = 4;

  static final int CAPTURES = 8;
  static final int BACKREFS = 16;

  /** Has a group that can match more than once. */
  static final int REPEATED_CAPTURES = 32;

  /** The width of a node whose matches differ in length. */
  static final int VARIABLE = -1;

  private static final int PREFERENCE = LONGER | SHORTER;

  private Shape() {}

  static int of(Node node) {
    int shape = NEUTRAL;
    if (node instanceof Node.Sequence sequence) {
      for (Node item : sequence.items()) {
        shape = join(shape, of(item));
      }
    } else if (node instanceof Node.Choice choice) {
      shape = LONGER;
      for (Node branch : choice.branches()) {
        shape = join(shape, of(branch));
      }
    } else if (node instanceof Node.Repeat repeat) {
      shape = join(repeat.preference(), of(repeat.body()));
      if (repeat.max() != 1 && (shape & CAPTURES) != 0) {
        shape |= REPEATED_CAPTURES;
      }
    } else if (node instanceof Node.Group group) {
      shape = of(group.body()) | CAPTURES;
    } else if (node instanceof Node.Backref backref) {
      shape = backref.outline().preference() | BACKREFS;
    }
    return shape;
  }

  /** Returns the shape of one thing followed by another: the first preference wins. */
  static int join(int first, int second) {
    int both = first | second;
    if ((both & PREFERENCE) != PREFERENCE) {
      return both;
    }
    return (both & ~PREFERENCE) | MIXED | (first & PREFERENCE);
  }

  /** Returns how many characters each match has, or {@link #VARIABLE}. */
  static int width(Node node) {
    if (node instanceof Node.Sequence sequence) {
      int total = 0;
      for (Node item : sequence.items()) {
        total = addWidths(total, width(item));
      }
      return total;
    }
    if (node instanceof Node.Choice choice) {
      int common = width(choice.branches().getFirst());
      for (int i = 1; i < choice.branches().size() && common != VARIABLE; i++) {
        common = width(choice.branches().get(i)) == common ? common : VARIABLE;
      }
      return common;
    }
    if (node instanceof Node.Repeat repeat) {
      int each = repeat.min() == repeat.max() ? width(repeat.body()) : VARIABLE;
      return each == VARIABLE ? VARIABLE : each * repeat.min();
    }
    if (node instanceof Node.Group group) {
      return width(group.body());
    }
    if (node instanceof Node.Backref) {
      return VARIABLE;
    }
    return node instanceof Node.Chars ? 1 : 0;
  }

  static int addWidths(int first, int second) {
    return first == VARIABLE || second == VARIABLE ? VARIABLE : first + second;
  }

  /** Tells whether a match can start nowhere but at the start of the text. */
  static boolean isAnchored(Node node) {
    if (node instanceof Node.Sequence sequence) {
      return !sequence.items().isEmpty() && isAnchored(sequence.items().getFirst());
    }
    if (node instanceof Node.Choice choice) {
      for (Node branch : choice.branches()) {
        if (!isAnchored(branch)) {
          return false;
        }
      }
      return true;
    }
    if (node instanceof Node.Group group) {
      return isAnchored(group.body());
    }
    return node instanceof Node.Constraint constraint
        && (constraint.anchor() == Anchor.START || constraint.anchor() == Anchor.TEXT_START);
  }

  /** Appends the text that each match starts with, and tells whether there is no more to it. */
  static boolean appendPrefix(Node node, StringBuilder prefix) {
    if (node instanceof Node.Sequence sequence) {
      for (Node item : sequence.items()) {
        if (!appendPrefix(item, prefix)) {
          return false;
        }
      }
      return true;
    }
    if (node instanceof Node.Group group) {
      return appendPrefix(group.body(), prefix);
    }
    int c = node instanceof Node.Chars chars ? chars.set().single() : -1;
    // A search for a lone surrogate would find half of a pair.
    if (c < 0 || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
      return false;
    }
    prefix.appendCodePoint(c);
    return true;
  }
}
