package org.cloverfield.stdlib.regex;

import org.jspecify.annotations.Nullable;

/** Reads what repeats an atom: a sign or a bound, and whether it prefers a short match. */
final class Quantifiers {
  private static final int MAX_BOUND = 255;

  private final PatternCursor source;

  Quantifiers(PatternCursor source) {
    this.source = source;
  }

  /** The atom under the quantifier that comes next, or null if none does. */
  Node.@Nullable Repeat read(Node atom) throws RegexException {
    source.skipIgnored();
    if (source.accept("*")) {
      return new Node.Repeat(atom, 0, Node.UNBOUNDED, preference());
    }
    if (source.has(Regex.BASIC)) {
      return source.accept("\\{") ? bound(atom, "\\}") : null;
    }
    if (source.accept("+")) {
      return new Node.Repeat(atom, 1, Node.UNBOUNDED, preference());
    }
    if (source.accept("?")) {
      return new Node.Repeat(atom, 0, 1, preference());
    }
    int start = source.position();
    if (source.accept("{")) {
      source.skipSpace();
      if (source.seesDigit()) {
        return bound(atom, "}");
      }
      source.moveTo(start);
    }
    return null;
  }

  private Node.Repeat bound(Node atom, String closer) throws RegexException {
    source.note(Trait.BOUNDS);
    int min = count(0);
    boolean ranged = source.accept(",");
    int max = ranged ? count(Node.UNBOUNDED) : min;
    if ((max != Node.UNBOUNDED && min > max) || !source.accept(closer)) {
      throw Fault.BADBR.exception();
    }
    int preference = preference();
    return new Node.Repeat(atom, min, max, ranged ? preference : Shape.NEUTRAL);
  }

  private int count(int ifAbsent) throws RegexException {
    int count = ifAbsent;
    for (source.skipSpace(); source.seesDigit() && count < MAX_BOUND; source.skipSpace()) {
      count = Math.max(count, 0) * 10 + source.take(Fault.EBRACE) - '0';
    }
    if (source.peek() == PatternCursor.END) {
      throw Fault.EBRACE.exception();
    }
    if (count > MAX_BOUND) {
      throw Fault.BADBR.exception();
    }
    return count;
  }

  private int preference() {
    if (source.isAdvanced() && source.accept("?")) {
      source.note(Trait.NONPOSIX);
      return Shape.SHORTER;
    }
    return Shape.LONGER;
  }
}
