package org.cloverfield.stdlib.regex;

import java.util.Arrays;

/**
 * Matches and finds groups in a single scan, so long as each character leaves one way to go.
 *
 * <p>A text that can be read in only one way has only one answer, whatever the preferences are. A
 * state is therefore one NFA state with the kind of side behind it, and a scan gives up at the
 * first real choice. {@code table} is filled as needed: an entry is 0 if unknown, the offset of the
 * next row if the move does nothing else, or the negated index of a {@link Move}.
 *
 * <p>The pattern must have no lookahead, back-reference or repeated group, so that a scan sets each
 * offset at most once, and at most {@link #MAX_GROUPS} groups, so that a mask holds the offsets.
 */
final class OnePass {
  static final int MAX_GROUPS = 31;

  /** What a scan returns when it meets a choice. */
  static final int AMBIGUOUS = -2;

  private static final int MAX_CELLS = 1 << 17;
  private static final int DEAD = 0;
  private static final int CHOICE = -1;

  /**
   * A transition that does more than move.
   *
   * @param row the next row, {@link #DEAD} or {@link #CHOICE}
   * @param saves the offsets that the way to the symbol sets
   * @param acceptSaves the offsets that the way to acceptance sets, or 0 if there is no such way
   */
  private record Move(int row, long saves, long acceptSaves) {}

  /** The end of the whole match, as an offset in a mask. */
  private static final long MATCH_END = 1L << 1;

  private static final Move GIVE_UP = new Move(CHOICE, 0, 0);

  private final Subject subject;
  private final Alphabet alphabet;
  private final Nfa nfa;
  private final boolean shortest;

  /** Rows by {@code state * SIDES + side}. The cell after a row holds that key. */
  private final int[] rows;

  private final long[] savesOnWayTo;
  private int[] table = {};
  private int used = 1;
  private Move[] moves = new Move[16];
  private int moveCount = 1;
  private int stoppedAt;

  OnePass(Subject subject, Nfa nfa, boolean shortest) {
    this.subject = subject;
    this.alphabet = subject.alphabet;
    this.nfa = nfa;
    this.shortest = shortest;
    rows = new int[nfa.size() * Anchor.SIDES];
    savesOnWayTo = new long[nfa.size()];
  }

  /**
   * Returns the end of the match at {@code start}, -1 or {@link #AMBIGUOUS}. The offsets must all
   * be -1, and stay so unless there is a match.
   */
  int scan(int start, int[] offsets) {
    String text = subject.text();
    int[] ascii = alphabet.ascii();
    int row = rowOf(nfa.start(), alphabet.side(subject.symbolBefore(start)));
    int[] cells = table;
    int accepted = -1;
    long acceptSaves = 0;
    long saved = 0;
    long savedByAcceptance = 0;
    int position = start;
    while (row > DEAD) {
      int symbol = Anchor.EDGE;
      int width = 1;
      for (; position < text.length(); position++) {
        char c = text.charAt(position);
        if (c >= ascii.length) {
          int codePoint = text.codePointAt(position);
          symbol = alphabet.symbolOf(codePoint);
          width = Character.charCount(codePoint);
          break;
        }
        if (cells[row + ascii[c]] != row) {
          symbol = ascii[c];
          break;
        }
      }
      int entry = cells[row + symbol];
      if (entry == 0) {
        entry = learn(row, symbol);
        cells = table;
      }
      if (entry > 0) {
        row = entry;
      } else {
        Move move = moves[-entry];
        if (move.acceptSaves != 0) {
          accepted = position;
          acceptSaves = move.acceptSaves;
          savedByAcceptance = saved;
        }
        save(offsets, move.saves, position);
        saved |= move.saves;
        row = move.row;
      }
      position += width;
    }
    stoppedAt = position;
    subject.noteRead(position);
    subject.spend(position - start + 1);
    if (row == CHOICE) {
      save(offsets, saved, -1);
      return AMBIGUOUS;
    }
    save(offsets, saved & ~savedByAcceptance, -1);
    save(offsets, acceptSaves, accepted);
    return accepted;
  }

  /** Returns about how far the last scan read. */
  int stoppedAt() {
    return stoppedAt;
  }

  private static void save(int[] offsets, long slots, int value) {
    for (long rest = slots; rest != 0; rest &= rest - 1) {
      offsets[Long.numberOfTrailingZeros(rest)] = value;
    }
  }

  private int learn(int row, int symbol) {
    int key = table[row + alphabet.size()];
    Move move = explore(key / Anchor.SIDES, key % Anchor.SIDES, symbol);
    int entry = move.row;
    if (entry <= DEAD || move.saves != 0 || move.acceptSaves != 0) {
      if (moveCount == moves.length) {
        moves = Arrays.copyOf(moves, moveCount * 2);
      }
      moves[moveCount] = move;
      entry = -moveCount++;
    }
    table[row + symbol] = entry;
    return entry;
  }

  private Move explore(int origin, int left, int symbol) {
    int right = alphabet.side(symbol);
    int consumer = Nfa.NONE;
    int consumers = 0;
    long acceptSaves = 0;
    Nfa.Walk walk = nfa.walk();
    follow(walk, origin, 0);
    for (int state = walk.poll(); state != Nfa.NONE; state = walk.poll()) {
      Node label = nfa.label(state);
      long saves = savesOnWayTo[state] | (label instanceof Node.Group ? 1L << nfa.slot(state) : 0);
      if (state == Nfa.ACCEPT) {
        acceptSaves = saves | MATCH_END;
      } else if (label instanceof Node.Chars chars) {
        if (alphabet.isIn(symbol, chars.set())) {
          consumer = state;
          consumers++;
        }
      } else if (label instanceof Node.Constraint constraint
          && !constraint.anchor().holds(left, right)) {
        continue;
      } else if (!follow(walk, nfa.next(state), saves)
          || !follow(walk, nfa.alternative(state), saves)) {
        return GIVE_UP;
      }
    }
    if (consumers == 0 || (shortest && acceptSaves != 0)) {
      return new Move(DEAD, 0, acceptSaves);
    }
    return consumers > 1
        ? GIVE_UP
        : new Move(rowOf(nfa.next(consumer), right), savesOnWayTo[consumer], acceptSaves);
  }

  /** Goes on to a state, and returns false if another way has led there. */
  private boolean follow(Nfa.Walk walk, int state, long saves) {
    if (state != Nfa.NONE) {
      savesOnWayTo[state] = saves;
    }
    return walk.offer(state);
  }

  /** Returns the row of a state, or {@link #CHOICE} if the table has no room for it. */
  private int rowOf(int state, int side) {
    int key = state * Anchor.SIDES + side;
    if (rows[key] == 0) {
      if (used > MAX_CELLS) {
        return CHOICE;
      }
      int cells = alphabet.size() + 1;
      if (used + cells > table.length) {
        table = Arrays.copyOf(table, Math.max(used * 2, used + cells * 4));
      }
      rows[key] = used;
      used += cells;
      table[used - 1] = key;
    }
    return rows[key];
  }
}
