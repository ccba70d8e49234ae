package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic automaton that is built as the text needs it, in bounded memory.
 *
 * <p>A state is the threads of the NFA that have just consumed a character, with the kind of side
 * that the character was. Constraints are decided on the way out of a state, when both sides are
 * known. So it is a transition, not a state, that accepts, and it accepts before its symbol.
 *
 * <p>{@code table} has a row for each state and a column for each symbol. An entry is 0 if it is
 * not yet known. A positive one is twice the offset of the next row, plus 1 if it accepts. A
 * negative one depends on a lookahead, and is the negated offset of three more cells of the table:
 * the lookahead's index, and the entries for when it fails and when it matches. When the table is
 * full, it is emptied, and the scan goes on from the state that it is in.
 */
final class Dfa {
  /** Which matches a scan follows. */
  enum Mode {
    /** All that start where the scan does. */
    LONGEST,
    /** The first of those to end. */
    SHORTEST,
    /** The last acceptance ends the longest of the leftmost matches. */
    LEFTMOST_LONGEST,
    /** The last acceptance ends the shortest of the leftmost matches. */
    LEFTMOST_SHORTEST,
    /** All matches, wherever they start. */
    EVERY_MATCH
  }

  private static final int MAX_CELLS = 1 << 19;

  /** What the objects behind a state take, in cells. */
  private static final int STATE_OVERHEAD = 24;

  private static final int UNKNOWN = 0;
  private static final int DEAD = 1;
  private static final int FIRST_ROW = 2;

  /** Ends a run of threads that started at the same place. Earlier starts come first. */
  private static final int RUN_END = -1;

  private final Subject subject;
  private final Alphabet alphabet;
  private final Nfa nfa;
  private final Mode mode;
  private final Stepper stepper;
  private final Map<State, Integer> rows = new HashMap<>();

  /** The states, each at the index that the cell after its row holds. */
  private final List<State> states = new ArrayList<>();

  private final int[] startRows = new int[Anchor.SIDES];
  private int[] table = {};
  private int used = FIRST_ROW;
  private int stateCells;
  private int stoppedAt;

  Dfa(Subject subject, Nfa nfa, Mode mode) {
    this(subject, nfa, mode, Nfa.ACCEPT);
  }

  /** Makes an automaton for the part of the NFA between its start and {@code goal}. */
  Dfa(Subject subject, Nfa nfa, Mode mode, int goal) {
    this.subject = subject;
    this.alphabet = subject.alphabet;
    this.nfa = nfa;
    this.mode = mode;
    stepper = new Stepper(subject, nfa, goal);
  }

  /** Scans forward, and returns the position of the last (or first) acceptance, or -1. */
  int scan(int start, boolean firstWillDo) {
    String text = subject.text();
    int[] ascii = alphabet.ascii();
    int row = startRow(subject.symbolBefore(start));
    int[] cells = table;
    int accepted = -1;
    int position = start;
    while (true) {
      int symbol = Anchor.EDGE;
      int width = 1;
      if (position < text.length()) {
        char c = text.charAt(position);
        if (c < ascii.length) {
          symbol = ascii[c];
        } else {
          int codePoint = text.codePointAt(position);
          symbol = alphabet.symbolOf(codePoint);
          width = Character.charCount(codePoint);
        }
      }
      int entry = cells[row + symbol];
      if (entry <= UNKNOWN) {
        entry = resolve(row, symbol, position);
        cells = table;
      } else if (entry >> 1 == row && !(firstWillDo && (entry & 1) != 0)) {
        // The row stays the same, so the loads of this loop need not wait for each other.
        while (position + width < text.length()) {
          char c = text.charAt(position + width);
          if (c >= ascii.length || cells[row + ascii[c]] != entry) {
            break;
          }
          position += width;
          width = 1;
        }
      }
      if ((entry & 1) != 0) {
        accepted = position;
        if (firstWillDo) {
          break;
        }
      }
      row = entry >> 1;
      if (row == DEAD) {
        break;
      }
      position += width;
    }
    stoppedAt = position;
    subject.noteRead(position);
    subject.spend(position - start + 1);
    return accepted;
  }

  /** Returns how far the last {@link #scan} read. */
  int stoppedAt() {
    return stoppedAt;
  }

  /** Scans in the NFA's direction, and returns each acceptance as its distance from the origin. */
  BitSet acceptances(int origin, int limit) {
    boolean backward = nfa.isBackward();
    BitSet distances = new BitSet();
    int row = startRow(backward ? subject.symbolAt(origin) : subject.symbolBefore(origin));
    int position = origin;
    while (true) {
      int symbol = backward ? subject.symbolBefore(position) : subject.symbolAt(position);
      int first = Math.abs(position - origin);
      int entry = table[row + symbol];
      if (entry <= UNKNOWN) {
        entry = resolve(row, symbol, position);
      } else if (entry >> 1 == row) {
        position = skipRepeats(row, entry, position, limit);
      }
      if ((entry & 1) != 0) {
        distances.set(first, Math.abs(position - origin) + 1);
      }
      row = entry >> 1;
      if (row == DEAD || position == limit) {
        subject.spend(Math.abs(position - origin) + 1);
        return distances;
      }
      position = backward ? subject.before(position) : subject.after(position);
    }
  }

  /** Returns the last position in a run of ASCII characters that all take one transition. */
  private int skipRepeats(int row, int entry, int start, int limit) {
    String text = subject.text();
    int[] ascii = alphabet.ascii();
    int[] cells = table;
    int direction = nfa.isBackward() ? -1 : 1;
    int ahead = nfa.isBackward() ? -1 : 0;
    int position = start;
    while (position != limit) {
      char c = text.charAt(position + ahead);
      if (c >= ascii.length || cells[row + ascii[c]] != entry) {
        break;
      }
      position += direction;
    }
    return position == start ? start : position - direction;
  }

  private int startRow(int symbolBehind) {
    int side = alphabet.side(symbolBehind);
    if (startRows[side] == UNKNOWN) {
      boolean anchored = mode == Mode.LONGEST || mode == Mode.SHORTEST;
      int[] threads = anchored ? new int[] {nfa.start(), RUN_END} : new int[0];
      startRows[side] = rowOf(new State(threads, side, !anchored));
    }
    return startRows[side];
  }

  /** Finds the entry for a transition that is unknown or depends on lookaheads. */
  private int resolve(int row, int symbol, int position) {
    int entry = table[row + symbol];
    while (entry < 0) {
      entry = table[-entry + (subject.lookaheadMatches(table[-entry], position) ? 2 : 1)];
    }
    if (entry != UNKNOWN) {
      return entry;
    }
    State state = states.get(table[row + alphabet.size()]);
    boolean full = used + stateCells > MAX_CELLS;
    if (full) {
      forget();
    }
    entry = step(state, symbol, position);
    if (!full) {
      remember(row + symbol, entry);
    }
    return entry;
  }

  private void forget() {
    Arrays.fill(table, 0, used, UNKNOWN);
    Arrays.fill(startRows, UNKNOWN);
    rows.clear();
    states.clear();
    used = FIRST_ROW;
    stateCells = 0;
  }

  /** Stores an entry, behind the lookahead questions that the last step asked. */
  private void remember(int firstCell, int entry) {
    int cell = firstCell;
    for (int question = 0; question < stepper.questionCount(); question++) {
      if (table[cell] == UNKNOWN) {
        int decision = allocate(3);
        table[decision] = stepper.lookaheadAsked(question);
        table[cell] = -decision;
      }
      cell = -table[cell] + 1 + stepper.answer(question);
    }
    table[cell] = entry;
  }

  private int step(State state, int symbol, int position) {
    stepper.begin(position, state.side, symbol);
    boolean accepts = mode == Mode.EVERY_MATCH ? advanceAll(state) : advanceRuns(state);
    boolean searching = state.searching && (!accepts || mode == Mode.EVERY_MATCH);
    boolean atEdge = symbol == Anchor.EDGE || symbol == Anchor.EDGE_WITHIN_LINE;
    int row =
        atEdge || (stepper.count() == 0 && !searching)
            ? DEAD
            : rowOf(new State(stepper.reached(), alphabet.side(symbol), searching));
    return row * 2 + (accepts ? 1 : 0);
  }

  private boolean advanceAll(State state) {
    boolean accepts = stepper.advance(nfa.start());
    for (int thread : state.threads) {
      accepts |= stepper.advance(thread);
    }
    stepper.normalize(0);
    return accepts;
  }

  /** Advances runs until one accepts, since those after it can no longer be leftmost. */
  private boolean advanceRuns(State state) {
    int runStart = 0;
    boolean accepts = false;
    for (int thread : state.threads) {
      if (thread != RUN_END) {
        accepts |= stepper.advance(thread);
        continue;
      }
      endRun(runStart, accepts);
      if (accepts) {
        return true;
      }
      runStart = stepper.count();
    }
    if (state.searching) {
      accepts = stepper.advance(nfa.start());
      endRun(runStart, accepts);
    }
    return accepts;
  }

  private void endRun(int runStart, boolean accepts) {
    if (accepts && (mode == Mode.SHORTEST || mode == Mode.LEFTMOST_SHORTEST)) {
      stepper.truncate(runStart);
    } else if (stepper.count() > runStart) {
      stepper.normalize(runStart);
      stepper.append(RUN_END);
    }
  }

  private int rowOf(State state) {
    Integer known = rows.get(state);
    if (known != null) {
      return known;
    }
    int row = allocate(alphabet.size() + 1);
    table[row + alphabet.size()] = states.size();
    states.add(state);
    rows.put(state, row);
    stateCells += state.threads.length + STATE_OVERHEAD;
    return row;
  }

  private int allocate(int cells) {
    if (used + cells > table.length) {
      table = Arrays.copyOf(table, Math.max(used * 2, used + cells * 4));
    }
    used += cells;
    return used - cells;
  }

  private static final class State {
    final int[] threads;
    final int side;

    /** Whether a new thread starts at each position. */
    final boolean searching;

    State(int[] threads, int side, boolean searching) {
      this.threads = threads;
      this.side = side;
      this.searching = searching;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State state
          && side == state.side
          && searching == state.searching
          && Arrays.equals(threads, state.threads);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(threads) * 16 + side * 2 + (searching ? 1 : 0);
    }
  }
}
