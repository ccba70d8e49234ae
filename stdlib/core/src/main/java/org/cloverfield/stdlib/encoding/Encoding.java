package org.cloverfield.stdlib.encoding;

import java.util.Arrays;

/**
 * A way to write characters as bytes. As in Tcl 8.6, conversion never fails: a byte that means
 * nothing reads as the character of that number, and a character with no bytes is written {@code
 * ?}. An object serves one stream, since some encodings have shift states.
 */
public abstract class Encoding {
  public static final Encoding UTF_8 = new Utf8();
  public static final Encoding LATIN_1 = new Latin1("iso8859-1");
  public static final Encoding BINARY = new Latin1("binary");

  private final String name;

  Encoding(String name) {
    this.name = name;
  }

  /** The encoding of this name, in its first state. */
  public static Encoding named(String name) {
    return switch (name) {
      case "utf-8" -> UTF_8;
      case "iso8859-1" -> LATIN_1;
      default -> Charsets.open(name);
    };
  }

  public static boolean exists(String name) {
    return Charsets.names().contains(name);
  }

  public final String name() {
    return name;
  }

  /** How many bytes a line end or other ASCII character takes. */
  public int unitSize() {
    return 1;
  }

  /** The code unit that starts at a position. */
  public int unitAt(byte[] bytes, int position) {
    return bytes[position] & 0xFF;
  }

  /** Whether each character is the byte of the same number. */
  public boolean isTransparent() {
    return false;
  }

  /**
   * Appends at most {@code limit} characters, and returns the position of the first unused byte.
   *
   * @param complete whether no more bytes follow, so that a cut character must be made the best of
   */
  public abstract int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out);

  /** Decodes bytes that end at the end of a character. */
  public String decode(byte[] bytes, int start, int end) {
    StringBuilder out = new StringBuilder(end - start);
    decode(bytes, start, end, true, Integer.MAX_VALUE, out);
    return out.toString();
  }

  public abstract byte[] encode(String text);

  /** As {@link #encode}, for the world outside: {@link RawBytes} leave as they came. */
  public byte[] encodeWithRawBytes(String text) {
    return unitSize() == 1 ? RawBytes.encode(text, this) : encode(text);
  }

  /** The bytes that take written text back to the first shift state. */
  public byte[] finish() {
    return new byte[0];
  }

  /** Encodes a whole text. */
  public final byte[] encodeAll(String text) {
    byte[] body = encode(text);
    byte[] tail = finish();
    if (tail.length == 0) {
      return body;
    }
    byte[] all = Arrays.copyOf(body, body.length + tail.length);
    System.arraycopy(tail, 0, all, body.length, tail.length);
    return all;
  }
}
