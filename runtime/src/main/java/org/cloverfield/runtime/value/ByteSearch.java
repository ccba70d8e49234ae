package org.cloverfield.runtime.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches that look at eight bytes at a time. */
public final class ByteSearch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = LOW_BITS << 7;

  private ByteSearch() {}

  /** Where the first byte is that is not ASCII, or else the end. */
  public static int endOfAscii(byte[] bytes, int start, int end) {
    int at = start;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      long high = (long) WORDS.get(bytes, at) & HIGH_BITS;
      if (high != 0) {
        return at + Long.numberOfTrailingZeros(high) / Byte.SIZE;
      }
    }
    while (at < end && bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  /** How many bytes of UTF-8 start a character. */
  public static int countCharacters(byte[] bytes, int start, int end) {
    int followers = 0;
    int at = start;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      followers += Long.bitCount(word & ~(word << 1) & HIGH_BITS);
    }
    for (; at < end; at++) {
      followers += (bytes[at] & 0xC0) == 0x80 ? 1 : 0;
    }
    return end - start - followers;
  }

  public static boolean holds(byte[] bytes, int start, int end, char ascii) {
    long pattern = LOW_BITS * ascii;
    long found = 0;
    int at = start;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      // Only a word that has a zero byte borrows into a high bit that was clear.
      long difference = (long) WORDS.get(bytes, at) ^ pattern;
      found |= (difference - LOW_BITS) & ~difference;
    }
    while (at < end && bytes[at] != ascii) {
      at++;
    }
    return (found & HIGH_BITS) != 0 || at < end;
  }
}
