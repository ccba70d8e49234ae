package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * The whole, well-formed UTF-8 characters with which some bytes start.
 *
 * <p>They are found by an automaton that needs no branch. A state is a multiple of six, and a
 * byte's entry in the table holds, at that bit, the state that follows it.
 */
public record Utf8Run(int end, int characters) {
  private static final int SHORTEST_STRETCH = 8;
  private static final int LONGEST_STRETCH = 1 << 10;

  private static final int STATE_MASK = 63;
  private static final int BAD = 0;
  private static final int WHOLE = 6;
  private static final int ONE_MORE = 12;
  private static final int TWO_MORE = 18;
  private static final int THREE_MORE = 24;
  private static final int AFTER_E0 = 30;
  private static final int AFTER_ED = 36;
  private static final int AFTER_F0 = 42;
  private static final int AFTER_F4 = 48;

  /** The top bit of an entry says that the byte starts a character. */
  private static final long[] MOVES = new long[256];

  static {
    // The table of well-formed sequences in the Unicode standard, chapter 3.
    move(WHOLE, 0x00, 0x7F, WHOLE);
    move(WHOLE, 0xC2, 0xDF, ONE_MORE);
    move(WHOLE, 0xE0, 0xE0, AFTER_E0);
    move(WHOLE, 0xE1, 0xEC, TWO_MORE);
    move(WHOLE, 0xED, 0xED, AFTER_ED);
    move(WHOLE, 0xEE, 0xEF, TWO_MORE);
    move(WHOLE, 0xF0, 0xF0, AFTER_F0);
    move(WHOLE, 0xF1, 0xF3, THREE_MORE);
    move(WHOLE, 0xF4, 0xF4, AFTER_F4);
    move(ONE_MORE, 0x80, 0xBF, WHOLE);
    move(TWO_MORE, 0x80, 0xBF, ONE_MORE);
    move(THREE_MORE, 0x80, 0xBF, TWO_MORE);
    move(AFTER_E0, 0xA0, 0xBF, ONE_MORE);
    move(AFTER_ED, 0x80, 0x9F, ONE_MORE);
    move(AFTER_F0, 0x90, 0xBF, TWO_MORE);
    move(AFTER_F4, 0x80, 0x8F, TWO_MORE);
  }

  private static void move(int from, int lowest, int highest, int to) {
    for (int unit = lowest; unit <= highest; unit++) {
      MOVES[unit] |= (long) to << from | (from == WHOLE ? Long.MIN_VALUE : 0);
    }
  }

  public static Utf8Run from(byte[] bytes, int start, int end) {
    Utf8Run run = whole(bytes, start, startOfCutCharacter(bytes, start, end));
    return run != null ? run : upToFault(bytes, start, end);
  }

  /** Where the last character starts if it lacks bytes, or else the end. */
  private static int startOfCutCharacter(byte[] bytes, int start, int end) {
    for (int at = end - 1; at >= Math.max(start, end - 3) && bytes[at] < 0; at--) {
      int size = Integer.numberOfLeadingZeros(~bytes[at] << 24);
      if (size > 1) {
        return at + size > end ? at : end;
      }
    }
    return end;
  }

  private static @Nullable Utf8Run whole(byte[] bytes, int start, int end) {
    long state = WHOLE;
    long characters = 0;
    for (int at = start, stretch = SHORTEST_STRETCH; at < end; ) {
      if ((state & STATE_MASK) == WHOLE) {
        int plain = ByteSearch.endOfAscii(bytes, at, end) - at;
        at += plain;
        characters += plain;
        // Where runs of ASCII are short, looking for them costs more than it saves.
        stretch =
            plain < SHORTEST_STRETCH ? Math.min(2 * stretch, LONGEST_STRETCH) : SHORTEST_STRETCH;
      }
      for (int stop = at + Math.min(stretch, end - at); at < stop; at++) {
        long moves = MOVES[bytes[at] & 0xFF];
        state = moves >>> state; // A shift takes only the low six bits of its distance.
        characters += moves >>> (Long.SIZE - 1);
      }
    }
    return (state & STATE_MASK) == WHOLE ? new Utf8Run(end, (int) characters) : null;
  }

  private static Utf8Run upToFault(byte[] bytes, int start, int end) {
    int wholeEnd = start;
    int characters = 0;
    for (int at = start, state = WHOLE; at < end && state != BAD; at++) {
      state = (int) (MOVES[bytes[at] & 0xFF] >>> state) & STATE_MASK;
      if (state == WHOLE) {
        wholeEnd = at + 1;
        characters++;
      }
    }
    return new Utf8Run(wholeEnd, characters);
  }
}
