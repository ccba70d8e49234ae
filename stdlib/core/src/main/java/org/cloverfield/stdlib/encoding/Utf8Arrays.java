package org.cloverfield.stdlib.encoding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Writes characters as UTF-8, in which half a pair may stand as three bytes, and steps through
 * that. Unlike the JDK it does not branch on a character's size, which in most scripts keeps
 * changing.
 */
public final class Utf8Arrays {
  public static final int LONGEST_CHARACTER = 4;

  /** The lowest byte that starts a character of four. */
  public static final int ASTRAL_LEAD = 0xF0;

  private static final int SIZE_SHIFT = 24;
  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /**
   * The bytes of each unit, the first lowest, and above them their count. An entry is 0 until it is
   * needed, and stays so for the first half of a pair. Threads that race store the same.
   */
  private static final int[] SPELLINGS = new int[Character.MAX_VALUE + 1];

  private Utf8Arrays() {}

  /** How many bytes the character has that a byte starts. */
  public static int size(byte lead) {
    return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
  }

  public static int characterAt(byte[] bytes, int offset) {
    int size = size(bytes[offset]);
    int character = size == 1 ? bytes[offset] : bytes[offset] & (0xFF >> (size + 1));
    for (int i = 1; i < size; i++) {
      character = character << 6 | (bytes[offset + i] & 0x3F);
    }
    return character;
  }

  /** The end of the whole characters before an offset of a byte. */
  public static int boundaryAtOrBefore(byte[] bytes, int offset) {
    int at = offset;
    while ((bytes[at] & 0xC0) == 0x80) {
      at--;
    }
    return at;
  }

  /** How many bytes {@link #encode} may touch. */
  public static long roomFor(long units) {
    return 3 * units + 1;
  }

  /** Writes characters from an offset of an array that has room, and returns where they end. */
  public static int encode(char[] text, int start, int end, byte[] out, int offset) {
    int shift = offset - start;
    for (int at = start; at < end; at++) {
      if (text[at] >= 0x80) {
        return encodeMixed(text, at, end, out, at + shift);
      }
      out[at + shift] = (byte) text[at];
    }
    return end + shift;
  }

  private static int encodeMixed(char[] text, int start, int end, byte[] out, int offset) {
    int to = offset;
    for (int at = start; at < end; at++) {
      int spelling = SPELLINGS[text[at]];
      if (spelling == 0) {
        int character = Character.codePointAt(text, at, end);
        if (!Character.isBmpCodePoint(character)) {
          FOUR_BYTES.set(out, to, spell(character, LONGEST_CHARACTER));
          to += LONGEST_CHARACTER;
          at++;
          continue;
        }
        spelling = learn(text[at]);
      }
      FOUR_BYTES.set(out, to, spelling);
      to += spelling >>> SIZE_SHIFT;
    }
    return to;
  }

  private static int learn(char unit) {
    int size = unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
    int spelling = size << SIZE_SHIFT | (size == 1 ? unit : spell(unit, size));
    SPELLINGS[unit] = Character.isHighSurrogate(unit) ? 0 : spelling;
    return spelling;
  }

  /** The bytes of a character that has several, the first lowest. */
  private static int spell(int character, int size) {
    int bytes = 0;
    int rest = character;
    for (int i = 1; i < size; i++, rest >>= 6) {
      bytes = bytes << Byte.SIZE | 0x80 | (rest & 0x3F);
    }
    return bytes << Byte.SIZE | (0xFF00 >> size & 0xFF) | rest;
  }
}
