package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A repeated part that may match no times, or that has back-references.
 *
 * <p>Each round takes what the body (not the quantifier) prefers, of what leaves the later rounds a
 * match. A round is empty only if the minimum needs it. Groups report the last round.
 */
final class Loop extends Part {
  private final Part body;
  private final int min;
  private final int max;
  private @Nullable Nfa backward;

  /** For a bounded loop, backward automata for the rounds that may follow each round. */
  private final @Nullable Dfa[] rests;

  Loop(Subject subject, Node.Repeat repeat, Part body) {
    super(subject, repeat);
    this.body = body;
    min = repeat.min();
    max = repeat.max();
    rests = new Dfa[Math.max(max, 0)];
    includeGroups(body);
  }

  @Override
  boolean dissect(int begin, int end, int[] offsets) {
    if (begin == end && min == 0) {
      return true;
    }
    if (max == 1) {
      return body.dissect(begin, end, offsets);
    }
    if (hasBackrefs()) {
      return backtrack(begin, end, offsets);
    }
    int lastRound;
    if (body.width != Shape.VARIABLE) {
      lastRound = subject.move(end, -body.width);
    } else {
      lastRound = max == Node.UNBOUNDED ? lastOfAnyRounds(begin, end) : lastOfFewRounds(begin, end);
    }
    return body.dissect(lastRound, end, offsets);
  }

  private int lastOfFewRounds(int begin, int end) {
    int position = begin;
    for (int round = 1; round < max; round++) {
      BitSet lengths = body.lengths(position, end);
      lengths.clear(0);
      BitSet restLengths = rest(round).acceptances(end, position);
      int length;
      do {
        length = takeBest(lengths, body.prefersShorter());
      } while (length > 0 && !restLengths.get(end - position - length));
      if (position + length == end) {
        break;
      }
      position += length;
    }
    return position;
  }

  private Dfa rest(int roundsDone) {
    Dfa rest = rests[roundsDone];
    if (rest == null) {
      if (backward == null) {
        Node optional = new Node.Repeat(body.node, 0, 1, Shape.NEUTRAL);
        backward = Nfa.backward(Collections.nCopies(max, optional));
      }
      rest = new Dfa(subject, backward, Dfa.Mode.LONGEST, backward.boundary(roundsDone));
      rests[roundsDone] = rest;
    }
    return rest;
  }

  /**
   * Returns where the last round starts. Scanning ahead from each round could take quadratic time,
   * so this runs the body's NFA backward, once. A thread starts wherever a round can end, and
   * carries the start of the last round that this end leads to. Threads are kept in order of
   * preference, so the first to reach a state is the one to keep.
   */
  private int lastOfAnyRounds(int begin, int end) {
    if (backward == null) {
      backward = Nfa.backward(List.of(body.node));
    }
    Stepper stepper = new Stepper(subject, backward, Nfa.ACCEPT);
    int[] threads = {};
    int[] carried = new int[backward.size() + 1];
    int[] nextCarried = new int[carried.length];
    for (int position = end; ; position = subject.before(position)) {
      int behind = subject.alphabet.side(subject.symbolAt(position));
      int symbol = subject.symbolBefore(position);
      stepper.begin(position, behind, symbol);
      int lastRound = advance(stepper, threads, carried, nextCarried, position);
      if (position == begin) {
        return lastRound;
      }
      if (lastRound >= 0 || position == end) {
        boolean goesFirst = body.prefersShorter();
        if (goesFirst) {
          stepper.begin(position, behind, symbol);
        }
        int first = stepper.count();
        stepper.advance(backward.start());
        Arrays.fill(nextCarried, first, stepper.count(), lastRound);
        if (goesFirst) {
          advance(stepper, threads, carried, nextCarried, position);
        }
      }
      threads = stepper.reached();
      int[] spare = carried;
      carried = nextCarried;
      nextCarried = spare;
    }
  }

  /**
   * Moves threads, and returns where the last round starts if a round starts here, or -1 if none
   * can. A thread that carries -1 is itself in the last round.
   */
  private static int advance(
      Stepper stepper, int[] threads, int[] carried, int[] nextCarried, int position) {
    int lastRound = -1;
    for (int i = 0; i < threads.length; i++) {
      int first = stepper.count();
      if (stepper.advance(threads[i])) {
        lastRound = carried[i] < 0 ? position : carried[i];
      }
      Arrays.fill(nextCarried, first, stepper.count(), carried[i]);
    }
    return lastRound;
  }

  private record Round(int start, BitSet untried) {}

  private boolean backtrack(int begin, int end, int[] offsets) {
    // No round sees the groups of another, so a place that has failed once would fail again.
    Set<Long> entered = new HashSet<>();
    List<Round> rounds = new ArrayList<>();
    rounds.add(new Round(begin, body.lengths(begin, end)));
    while (!rounds.isEmpty()) {
      Round round = rounds.getLast();
      int count = rounds.size();
      int length = takeBest(round.untried, body.prefersShorter());
      if (length < 0) {
        rounds.removeLast();
        continue;
      }
      int cut = round.start + length;
      boolean finishes = cut == end && count >= min;
      boolean needlesslyEmpty = length == 0 && (count >= min || min - count < end - cut);
      // Tcl adds no empty round at the end, even to reach the minimum.
      boolean goesOn = cut != end && count != max && !needlesslyEmpty;
      body.clearGroups(offsets);
      if ((finishes || goesOn) && body.dissect(round.start, cut, offsets)) {
        if (finishes) {
          return true;
        }
        long countThatMatters = max == Node.UNBOUNDED ? Math.min(count, min) : count;
        if (entered.add(countThatMatters << Integer.SIZE | cut)) {
          rounds.add(new Round(cut, body.lengths(cut, end)));
        }
      }
    }
    return false;
  }
}
