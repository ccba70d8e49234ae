package org.cloverfield.stdlib.regex;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;

/** Works out what an automaton could match, with no text at hand. */
final class Reach {
  private static final int PLACES = Anchor.SIDES * Anchor.SIDES;

  private Reach() {}

  /** Returns the symbols that a match may start with, leaving constraints aside. */
  static boolean[] firstSymbols(Nfa nfa, Alphabet alphabet) {
    boolean[] first = new boolean[alphabet.size()];
    Nfa.Walk walk = nfa.walk();
    walk.offer(nfa.start());
    for (int state = walk.poll(); state != Nfa.NONE; state = walk.poll()) {
      if (state == Nfa.ACCEPT) {
        Arrays.fill(first, true);
        break;
      }
      if (nfa.label(state) instanceof Node.Chars chars) {
        for (int symbol = 0; symbol < first.length; symbol++) {
          first[symbol] |= alphabet.isIn(symbol, chars.set());
        }
      } else {
        walk.offer(nfa.next(state));
        walk.offer(nfa.alternative(state));
      }
    }
    return first;
  }

  /**
   * Tells whether the anchors allow any match, or any empty one. As in Tcl, a lookahead is taken to
   * be possible, but not to be empty.
   */
  static boolean canMatch(Nfa nfa, Alphabet alphabet, boolean emptyOnly) {
    // A place is a state with the kinds of side on its left and its right.
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int sides = 0; sides < PLACES; sides++) {
      pending.push(nfa.start() * PLACES + sides);
    }
    while (!pending.isEmpty()) {
      int place = pending.pop();
      if (place < 0 || seen.get(place)) {
        continue;
      }
      seen.set(place);
      int state = place / PLACES;
      int sides = place % PLACES;
      int right = sides % Anchor.SIDES;
      Node label = nfa.label(state);
      if (state == Nfa.ACCEPT) {
        return true;
      } else if (label instanceof Node.Chars chars) {
        if (!emptyOnly && hasSide(chars.set(), right, alphabet)) {
          for (int beyond = 0; beyond < Anchor.SIDES; beyond++) {
            pending.push(nfa.next(state) * PLACES + right * Anchor.SIDES + beyond);
          }
        }
      } else if (label instanceof Node.Constraint constraint
          ? constraint.anchor().holds(sides / Anchor.SIDES, right)
          : !(emptyOnly && label instanceof Node.Lookahead)) {
        pending.push(nfa.next(state) * PLACES + sides);
        pending.push(nfa.alternative(state) * PLACES + sides);
      }
    }
    return false;
  }

  private static boolean hasSide(CharSet set, int side, Alphabet alphabet) {
    for (int symbol = 0; symbol < alphabet.size(); symbol++) {
      if (alphabet.side(symbol) == side && alphabet.isIn(symbol, set)) {
        return true;
      }
    }
    return false;
  }
}
