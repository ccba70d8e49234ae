package org.cloverfield.runtime.value;

/**
 * The 64 bits by which a {@link KeyTable} knows a string form. Most integers, and ASCII text of up
 * to eight characters, have an <em>exact</em> code that no other text shares, so finding such a key
 * touches no key. No code is zero.
 *
 * <p>The top two bits say which kind it is: 00 for a hash, 01 for short text, 1x for an integer.
 */
public final class KeyCode {

  private static final int MAX_DIGITS = 18;
  private static final long INTEGER_LIMIT = 1_000_000_000_000_000_000L;

  private KeyCode() {}

  static boolean isExact(long code) {
    return code >>> 62 != 0;
  }

  /**
   * A hash of a code. Keys that differ only at the end, as a loop's do, get numbers that lie side
   * by side.
   */
  public static int spread(long code) {
    return (int) ((code >>> 7) * 0x9E37_79B9_7F4A_7C15L >>> 33) + (int) (code & 0x7F);
  }

  static long of(long integer) {
    return integer < INTEGER_LIMIT && integer > -INTEGER_LIMIT
        ? integer | Long.MIN_VALUE
        : hashed(Long.toString(integer));
  }

  static long of(String text) {
    int length = text.length();
    if (length > 0 && text.charAt(0) <= '9' && length <= MAX_DIGITS + 1) {
      long integer = ofInteger(text);
      if (integer != 0) {
        return integer;
      }
    }
    long packed = length <= ShortText.MAX_LENGTH ? ShortText.EMPTY : ShortText.NONE;
    for (int i = 0; i < length && packed != ShortText.NONE; i++) {
      packed = ShortText.append(packed, text.charAt(i));
    }
    return packed != ShortText.NONE ? ofPacked(packed) : hashed(text);
  }

  static long ofPacked(long shortText) {
    return shortText | 1L << 62;
  }

  static long packedIn(long shortTextCode) {
    return shortTextCode ^ 1L << 62;
  }

  private static long hashed(String text) {
    return (text.length() + 1L & 0x3FFF_FFFF | 1L << 29) << 32 | text.hashCode() & 0xFFFF_FFFFL;
  }

  /** Zero unless the text is an integer in its usual spelling, with few enough digits. */
  private static long ofInteger(String text) {
    int first = text.charAt(0) == '-' ? 1 : 0;
    int digits = text.length() - first;
    if (digits == 0 || digits > MAX_DIGITS || (text.charAt(first) == '0' && text.length() > 1)) {
      return 0;
    }
    long magnitude = 0;
    for (int i = first; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return 0;
      }
      magnitude = magnitude * 10 + digit;
    }
    return of(first == 0 ? magnitude : -magnitude);
  }
}
