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

  private ShortText() {}

  public static long append(long packed, int character) {
    return packed != NONE && packed >>> BITS * MAX_LENGTH == 0 && character < 0x80
        ? packed << BITS | character
        : NONE;
  }

  public static long append(long packed, Value part) {
    if (part instanceof Int number) {
      return number.value >= 0 && number.value < 100_000_000
          ? appendDigits(packed, (int) number.value)
          : NONE;
    }
    if (!(part instanceof FlatText text) || text.length > MAX_LENGTH) {
      return NONE;
    }
    long longer = packed;
    for (int i = 0; i < text.length; i++) {
      longer = append(longer, text.codePointAt(i));
    }
    return longer;
  }

  private static long appendDigits(long packed, int number) {
    long digits = 0;
    int width = 0;
    int rest = number;
    do {
      digits |= (long) ('0' + rest % 10) << width;
      width += BITS;
      rest /= 10;
    } while (rest != 0);
    return packed != NONE && packed >>> BITS * MAX_LENGTH + 1 - width == 0
        ? packed << width | digits
        : NONE;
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
    for (int i = 0; i < length; i++) {
      int character = characterAt(packed, length, i);
      if ((character < '0' || character > '9') && (i > 0 || character != '-')) {
        return new FlatText(KeyCode.ofPacked(packed), length);
      }
    }
    return null;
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
