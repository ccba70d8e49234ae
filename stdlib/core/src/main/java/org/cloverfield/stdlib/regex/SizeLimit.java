package org.cloverfield.stdlib.regex;

/** Refuses a pattern whose bounds and back-references would multiply out to a huge automaton. */
final class SizeLimit {
  private static final int MAX_GROWTH = 250_000;

  /** Back-references nest the groups that they name, deeper than any parentheses do. */
  private static final int MAX_DEPTH = 1700;

  private long allowance;

  private SizeLimit(long allowance) {
    this.allowance = allowance;
  }

  static void check(Syntax syntax, int patternLength) throws RegexException {
    SizeLimit limit = new SizeLimit(MAX_GROWTH + 2L * patternLength);
    limit.charge(syntax.root(), 1, 0);
    for (Node body : syntax.lookaheads()) {
      limit.charge(body, 1, 0);
    }
  }

  private void charge(Node node, long copies, int depth) throws RegexException {
    allowance -= copies;
    if (allowance < 0) {
      throw Fault.overLimit(MAX_GROWTH, "repeated items");
    }
    if (depth > MAX_DEPTH) {
      throw Fault.overLimit(MAX_DEPTH, "levels of groups and back-references");
    }
    if (node instanceof Node.Sequence sequence) {
      for (Node item : sequence.items()) {
        charge(item, copies, depth + 1);
      }
    } else if (node instanceof Node.Choice choice) {
      for (Node branch : choice.branches()) {
        charge(branch, copies, depth + 1);
      }
    } else if (node instanceof Node.Repeat repeat) {
      charge(repeat.body(), copies * Math.max(1, Math.max(repeat.min(), repeat.max())), depth + 1);
    } else if (node instanceof Node.Group group) {
      charge(group.body(), copies, depth + 1);
    } else if (node instanceof Node.Backref backref) {
      charge(backref.outline(), copies, depth + 1);
    }
  }
}
