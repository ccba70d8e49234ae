package org.cloverfield.stdlib.regex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Moves threads of an automaton over one symbol, following every move that consumes nothing. */
final class Stepper {
  private final Subject subject;
  private final Nfa nfa;
  private final int goal;
  private Nfa.Walk walk;
  private int[] reached = new int[16];
  private int count;
  private int[] questions = {};
  private int questionCount;
  private int position;
  private int symbol;
  private int left;
  private int right;

  Stepper(Subject subject, Nfa nfa, int goal) {
    this.subject = subject;
    this.nfa = nfa;
    this.goal = goal;
    walk = nfa.walk();
  }

  /** Starts a step from a position, with a kind of side behind it and a symbol ahead. */
  void begin(int position, int behind, int symbol) {
    subject.spend(nfa.size());
    this.position = position;
    this.symbol = symbol;
    int ahead = subject.alphabet.side(symbol);
    left = nfa.isBackward() ? ahead : behind;
    right = nfa.isBackward() ? behind : ahead;
    walk = nfa.walk();
    count = 0;
    questionCount = 0;
  }

  /**
   * Moves one thread, and tells whether it accepts before the symbol. It skips whatever an earlier
   * thread of this step has been through.
   */
  boolean advance(int thread) {
    boolean accepts = false;
    walk.offer(thread);
    for (int state = walk.poll(); state != Nfa.NONE; state = walk.poll()) {
      Node label = nfa.label(state);
      if (state == goal) {
        accepts = true;
      } else if (label instanceof Node.Chars chars) {
        if (subject.alphabet.isIn(symbol, chars.set())) {
          append(nfa.next(state));
        }
      } else if (permits(label)) {
        walk.offer(nfa.next(state));
        walk.offer(nfa.alternative(state));
      }
    }
    return accepts;
  }

  private boolean permits(@Nullable Node label) {
    if (label instanceof Node.Constraint constraint) {
      return constraint.anchor().holds(left, right);
    }
    if (label instanceof Node.Lookahead lookahead) {
      boolean matches = subject.lookaheadMatches(lookahead.index(), position);
      if (questionCount == questions.length) {
        questions = Arrays.copyOf(questions, questionCount * 2 + 4);
      }
      questions[questionCount++] = lookahead.index() * 2 + (matches ? 1 : 0);
      return matches == lookahead.positive();
    }
    return true;
  }

  void append(int value) {
    if (count == reached.length) {
      reached = Arrays.copyOf(reached, count * 2);
    }
    reached[count++] = value;
  }

  /** Sorts the states reached from an index on, and drops repeats among them. */
  void normalize(int from) {
    Arrays.sort(reached, from, count);
    int kept = from;
    for (int i = from; i < count; i++) {
      if (kept == from || reached[i] != reached[kept - 1]) {
        reached[kept++] = reached[i];
      }
    }
    count = kept;
  }

  void truncate(int length) {
    count = length;
  }

  /** Returns how many states the threads have reached beyond the symbol. */
  int count() {
    return count;
  }

  int[] reached() {
    return Arrays.copyOf(reached, count);
  }

  /** Returns how many times this step has asked about a lookahead. */
  int questionCount() {
    return questionCount;
  }

  int lookaheadAsked(int question) {
    return questions[question] >> 1;
  }

  /** Returns 1 if the lookahead of a question matched, and else 0. */
  int answer(int question) {
    return questions[question] & 1;
  }
}
