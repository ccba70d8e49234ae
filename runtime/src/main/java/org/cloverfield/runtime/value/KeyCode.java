package org.cloverfield.runtime.value;

/**
 * The 64 bits by which a {@link KeyTable} knows a string form. Most integers, and ASCII text of up
 * to eight characters, have an <em>exact</em> code that no other text shares, so finding such a key
 * touches no key. No code is zero.
 *
 * <p>The top two bits say which kind it is: 00 for a hash, 01 for short text, 1x for an integer.
 */
public final class KeyCode {
  private static final int SHORT_TEXT = 8;
  private static final int MAX_DIGITS = 18;
  private static final long INTEGER_LIMIT = 1_000_000_000_000_000_000L;

  private KeyCode() {}

  static boolean isExact(long code) {
    return code >>> 62 != 0;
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
    if (length > SHORT_TEXT) {
      return hashed(text);
    }
    long code = 1;
    int allBits = 0;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      allBits |= c;
      code = code << 7 | c;
    }
    return allBits < 0x80 ? code | 1L << 62 : hashed(text);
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
