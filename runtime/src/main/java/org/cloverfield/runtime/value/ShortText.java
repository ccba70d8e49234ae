package org.cloverfield.runtime.value;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Builds text of up to eight ASCII characters as its {@link KeyCode}, with no Java string. Words
 * and compound keys are mostly only compared and looked up, so they never come to need one.
 *
 * <p>Start from {@link #EMPTY} and {@link #append}. The result is {@link #NONE} once it does not
 * fit.
 */
public final class ShortText {
  public static final int MAX_LENGTH = 8;
  public static final long EMPTY = 1;
  public static final long NONE = 0;

  private static final int BITS = 7;

  private static final long THREE_ZEROS = append(append(append(EMPTY, '0'), '0'), '0');

  /** The packed text of each number below a thousand. */
  private static final int[] DIGITS = new int[1000];

  static {
    for (int number = 0; number < DIGITS.length; number++) {
      DIGITS[number] = (int) append(number < 10 ? EMPTY : DIGITS[number / 10], '0' + number % 10);
    }
  }

  /** In each character's place, the three high bits, and what they are in a digit. */
  private static final long HIGH_BITS = 0x70 * 0x02_0408_1020_4081L;

  private static final long DIGIT_BITS = 0x30 * 0x02_0408_1020_4081L;

  private ShortText() {}

  public static long append(long packed, int character) {
    return packed != NONE && packed >>> BITS * MAX_LENGTH == 0 && character < 0x80
        ? packed << BITS | character
        : NONE;
  }

  public static long append(long packed, Value part) {
    if (part instanceof Int number) {
      return appendDigits(packed, number.value);
    }
    if (!(part instanceof FlatText text) || text.length > MAX_LENGTH) {
      return NONE;
    }
    long code = text.keyCode();
    return code < 0
        ? appendDigits(packed, code << 1 >> 1)
        : KeyCode.isExact(code) ? join(packed, KeyCode.packedIn(code)) : NONE;
  }

  private static long join(long packed, long more) {
    int width = Long.SIZE - 1 - Long.numberOfLeadingZeros(more);
    return packed != NONE && packed >>> BITS * MAX_LENGTH + 1 - width == 0
        ? (packed - 1 << width) + more
        : NONE;
  }

  private static long appendDigits(long packed, long number) {
    if (number < 0 || number >= 1000) {
      return appendMoreDigits(packed, number);
    }
    return join(packed, DIGITS[(int) number]);
  }

  private static long appendMoreDigits(long packed, long number) {
    // A digit's bits include those of a zero, so this pads the last three.
    return number < 0 || number >= 100_000_000
        ? NONE
        : join(
            appendDigits(packed, number / 1000),
            DIGITS[(int) (number % 1000)] - Integer.highestOneBit(DIGITS[(int) (number % 1000)])
                | THREE_ZEROS);
  }

  /** The text, or null if it did not fit or is too like an integer, whose code is another. */
  public static @Nullable Text finish(long packed) {
    if (packed == NONE) {
      return null;
    }
    int length = (Long.SIZE - 1 - Long.numberOfLeadingZeros(packed)) / BITS;
    if (length <= 1) {
      return length == 0 ? Text.EMPTY : Text.ofCodePoint(characterAt(packed, 1, 0));
    }
    boolean plainlyText =
        ((packed ^ DIGIT_BITS) & HIGH_BITS & (1L << BITS * (length - 1)) - 1) != 0;
    return plainlyText || !isLikeInteger(packed, length)
        ? new FlatText(KeyCode.ofPacked(packed), length)
        : null;
  }

  private static boolean isLikeInteger(long packed, int length) {
    for (int i = 0; i < length; i++) {
      int character = characterAt(packed, length, i);
      if ((character < '0' || character > '9') && (i > 0 || character != '-')) {
        return false;
      }
    }
    return true;
  }

  /** A part of a string, in this form if it can be. */
  public static Text part(String text, int from, int to) {
    long packed = to - from <= MAX_LENGTH ? EMPTY : NONE;
    for (int i = from; i < to && packed != NONE; i++) {
      packed = append(packed, text.charAt(i));
    }
    Text brief = finish(packed);
    return brief != null ? brief : Text.of(text.substring(from, to));
  }

  static int characterAt(long packed, int length, int index) {
    return (int) (packed >>> BITS * (length - 1 - index)) & 0x7F;
  }

  static String spell(long packed, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) characterAt(packed, length, i);
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
