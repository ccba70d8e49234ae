package org.cloverfield.stdlib.regex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the leftmost match of one pattern, by the cheapest means that gives Tcl's answer.
 *
 * <p>It tries each place where a match could start, since most wrong tries fail at once. When
 * failed tries have cost too much, it changes to one scan that follows all starts together, and a
 * backward scan for the start that won. That keeps a search linear.
 */
final class Searcher {
  /** How many characters failed tries may read, beyond a multiple of the distance covered. */
  private static final int WASTE_ALLOWED = 64;

  /** By how many scans the one-pass automaton's failures may outnumber its successes. */
  private static final int ONE_PASS_CREDIT = 8;

  private final Syntax syntax;
  private final Subject subject;
  private final Nfa nfa;
  private final String prefix;
  private final boolean anchored;
  private final boolean shortest;
  private final boolean hasBackrefs;
  private final boolean[] firstSymbols;
  private int onePassCredit;
  private int stoppedAt;
  private @Nullable OnePass onePass;
  private @Nullable Dfa atStart;
  private @Nullable Dfa anywhere;
  private @Nullable Dfa leftmost;
  private @Nullable Dfa backward;
  private @Nullable Part parts;

  Searcher(Syntax syntax, String prefix) {
    this.syntax = syntax;
    this.prefix = prefix;
    subject = new Subject(syntax);
    nfa = Nfa.forward(syntax.root());
    anchored = Shape.isAnchored(syntax.root());
    firstSymbols = Reach.firstSymbols(nfa, subject.alphabet);
    int shape = Shape.of(syntax.root());
    shortest = (shape & Shape.SHORTER) != 0;
    hasBackrefs = (shape & Shape.BACKREFS) != 0;
    if ((shape & (Shape.BACKREFS | Shape.REPEATED_CAPTURES)) == 0
        && syntax.lookaheads().isEmpty()
        && syntax.groupCount() <= OnePass.MAX_GROUPS) {
      onePassCredit = ONE_PASS_CREDIT;
    }
  }

  /** Whether a search has begun and not ended: a limit has stopped it, or is running a callback. */
  boolean isBusy() {
    return subject.isOpen();
  }

  boolean canMatch(boolean emptyOnly) {
    return Reach.canMatch(nfa, subject.alphabet, emptyOnly);
  }

  boolean matches(String text, int from, boolean notBol) {
    subject.open(text, from, notBol);
    boolean matches = hasBackrefs ? backtrack() != null : outlineMatches();
    subject.close();
    return matches;
  }

  int @Nullable [] find(String text, int from, boolean notBol, boolean captures) {
    subject.open(text, from, notBol);
    int[] offsets = hasBackrefs ? backtrack() : search(captures && syntax.groupCount() > 0);
    subject.close();
    return hasBackrefs && offsets != null && !captures ? Arrays.copyOf(offsets, 2) : offsets;
  }

  boolean isSettledBy(String text, int from, boolean notBol) {
    boolean found = find(text, from, notBol, true) != null;
    return (found || anchored) && !subject.sawEnd();
  }

  private boolean outlineMatches() {
    int start = candidate(subject.from());
    if (start < 0) {
      return false;
    }
    if (anchored) {
      return atStart().scan(start, true) >= 0;
    }
    if (anywhere == null) {
      anywhere = new Dfa(subject, nfa, Dfa.Mode.EVERY_MATCH);
    }
    return anywhere.scan(start, true) >= 0;
  }

  private int @Nullable [] search(boolean captures) {
    int[] offsets = captures ? unsetOffsets() : new int[2];
    long wasted = 0;
    for (int start = candidate(subject.from()); start >= 0; start = candidateAfter(start)) {
      if (wasted > WASTE_ALLOWED + 2L * (start - subject.from())) {
        return searchAllStarts(start, offsets);
      }
      if (matchAt(start, offsets)) {
        return offsets;
      }
      wasted += stoppedAt - start;
    }
    return null;
  }

  private boolean matchAt(int start, int[] offsets) {
    if (offsets.length > 2 && onePassCredit > 0) {
      if (onePass == null) {
        onePass = new OnePass(subject, nfa, shortest);
      }
      int end = onePass.scan(start, offsets);
      if (end >= 0) {
        onePassCredit = Math.min(onePassCredit + 1, ONE_PASS_CREDIT * ONE_PASS_CREDIT);
        offsets[0] = start;
        return true;
      }
      if (end != OnePass.AMBIGUOUS) {
        stoppedAt = onePass.stoppedAt();
        return false;
      }
      onePassCredit--;
    }
    Dfa dfa = atStart();
    int end = dfa.scan(start, false);
    stoppedAt = dfa.stoppedAt();
    return end >= 0 && report(start, end, offsets);
  }

  private int @Nullable [] searchAllStarts(int from, int[] offsets) {
    if (leftmost == null) {
      leftmost =
          new Dfa(subject, nfa, shortest ? Dfa.Mode.LEFTMOST_SHORTEST : Dfa.Mode.LEFTMOST_LONGEST);
    }
    int end = leftmost.scan(from, false);
    if (end < 0) {
      return null;
    }
    if (backward == null) {
      backward = new Dfa(subject, Nfa.backward(List.of(syntax.root())), Dfa.Mode.LONGEST);
    }
    report(end - (backward.acceptances(end, from).length() - 1), end, offsets);
    return offsets;
  }

  /** Tries each match of the pattern's outline, until its back-references agree with one. */
  private int @Nullable [] backtrack() {
    if (!anchored && !outlineMatches()) {
      return null;
    }
    Part root = parts();
    int[] offsets = unsetOffsets();
    for (int start = candidate(subject.from()); start >= 0; start = candidateAfter(start)) {
      BitSet lengths = root.lengths(start, subject.text().length());
      while (!lengths.isEmpty()) {
        if (report(start, start + Part.takeBest(lengths, shortest), offsets)) {
          return offsets;
        }
        root.clearGroups(offsets);
      }
    }
    return null;
  }

  private boolean report(int start, int end, int[] offsets) {
    offsets[0] = start;
    offsets[1] = end;
    return offsets.length == 2 || parts().dissect(start, end, offsets);
  }

  private int candidateAfter(int start) {
    return anchored || start == subject.text().length() ? -1 : candidate(subject.after(start));
  }

  /** Returns the first place from here on where a match could start, or -1. */
  private int candidate(int from) {
    String text = subject.text();
    if (anchored) {
      return from;
    }
    if (!prefix.isEmpty()) {
      return text.indexOf(prefix, from);
    }
    int[] ascii = subject.alphabet.ascii();
    boolean[] first = firstSymbols;
    for (int position = from; position < text.length(); position++) {
      char c = text.charAt(position);
      if (c < ascii.length) {
        if (first[ascii[c]]) {
          return position;
        }
      } else if (first[subject.symbolAt(position)]) {
        return position;
      } else {
        position = subject.after(position) - 1;
      }
    }
    return first[Anchor.EDGE] ? text.length() : -1;
  }

  private int[] unsetOffsets() {
    int[] offsets = new int[syntax.groupCount() * 2 + 2];
    Arrays.fill(offsets, -1);
    return offsets;
  }

  private Dfa atStart() {
    if (atStart == null) {
      atStart = new Dfa(subject, nfa, shortest ? Dfa.Mode.SHORTEST : Dfa.Mode.LONGEST);
    }
    return atStart;
  }

  private Part parts() {
    if (parts == null) {
      parts = Part.of(subject, syntax.root(), syntax.ignoresCase());
    }
    return parts;
  }
}
