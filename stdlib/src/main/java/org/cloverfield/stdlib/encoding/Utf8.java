package org.cloverfield.stdlib.encoding;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** UTF-8. Well-formed text goes through the JDK's fast conversions, and the rest is done here. */
final class Utf8 extends Encoding {
  private static final char REPLACEMENT = 0xFFFD;

  Utf8() {
    super("utf-8");
  }

  @Override
  public String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(end - start);
    decodeLeniently(bytes, start, end, true, Integer.MAX_VALUE, out);
    return out.toString();
  }

  @Override
  public int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    if (end > start && limit >= end - start && (complete || bytes[end - 1] >= 0)) {
      out.append(decode(bytes, start, end));
      return end;
    }
    return decodeLeniently(bytes, start, end, complete, limit, out);
  }

  private static int decodeLeniently(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    int at = start;
    for (int count = 0; at < end && count < limit; count++) {
      int lead = bytes[at] & 0xFF;
      int length = lead < 0xC0 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
      int character = lead & (0xFF >> (length + 1));
      int have = 1;
      while (have < length && at + have < end && (bytes[at + have] & 0xC0) == 0x80) {
        character = character << 6 | (bytes[at + have++] & 0x3F);
      }
      if (have < length && at + have == end && !complete) {
        break;
      }
      boolean valid = length > 1 && have == length && isShortestForm(character, length);
      out.appendCodePoint(valid ? character : lead);
      at += valid ? length : 1;
    }
    return at;
  }

  private static boolean isShortestForm(int character, int length) {
    return switch (length) {
      case 2 -> character >= 0x80 || character == 0; // Tcl reads C0 80 as a null.
      case 3 -> character >= 0x800;
      default -> character >= 0x10000 && character <= Character.MAX_CODE_POINT;
    };
  }

  @Override
  public byte[] encode(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return encodeWithSurrogates(text);
      }
    }
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** The JDK would write half a pair as a question mark. */
  private static byte[] encodeWithSurrogates(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
    int written = 0;
    for (int i = 0; i < text.length(); ) {
      int character = text.codePointAt(i);
      if (character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE) {
        out.writeBytes(text.substring(written, i).getBytes(StandardCharsets.UTF_8));
        out.write(0xE0 | character >> 12);
        out.write(0x80 | (character >> 6 & 0x3F));
        out.write(0x80 | (character & 0x3F));
        written = i + 1;
      }
      i += Character.charCount(character);
    }
    out.writeBytes(text.substring(written).getBytes(StandardCharsets.UTF_8));
    return out.toByteArray();
  }
}
