package org.cloverfield.stdlib.encoding;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Bytes in a file name, argument or variable that are not UTF-8. Each stands in text as a lone
 * surrogate from U+DC80 to U+DCFF, which no UTF-8 spells, so that it can be given back as it came.
 */
public final class RawBytes {
  private static final char BASE = 0xDC00;
  private static final char FIRST = 0xDC80;
  private static final char LAST = 0xDCFF;
  private static final char REPLACEMENT = 0xFFFD;

  private RawBytes() {}

  /** Reads UTF-8, and keeps every byte that is not. */
  public static String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, start, end - start);
    CharBuffer out = CharBuffer.allocate(end - start);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (BASE | (in.get() & 0xFF)));
    }
    return out.flip().toString();
  }

  /** Encodes text, and gives each raw byte as itself. */
  static byte[] encode(String text, Encoding encoding) {
    ByteArrayOutputStream out = null;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c >= FIRST && c <= LAST && (at == 0 || !Character.isHighSurrogate(text.charAt(at - 1)))) {
        out = out != null ? out : new ByteArrayOutputStream();
        out.writeBytes(encoding.encode(text.substring(start, at)));
        out.write(c);
        start = at + 1;
      }
    }
    if (out == null) {
      return encoding.encode(text);
    }
    out.writeBytes(encoding.encode(text.substring(start)));
    return out.toByteArray();
  }

  /**
   * Whether text is the same bytes in every locale. A question mark is not, as the JDK may have put
   * it for a byte that it could not read.
   */
  public static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80 || c == '?') {
        return false;
      }
    }
    return true;
  }
}
