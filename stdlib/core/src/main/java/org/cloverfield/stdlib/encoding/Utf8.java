package org.cloverfield.stdlib.encoding;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cloverfield.runtime.value.Text;

/** UTF-8. Well-formed text goes through the JDK's fast conversions, and the rest is done here. */
final class Utf8 extends Encoding {
  private static final char REPLACEMENT = 0xFFFD;
  private static final int SHORT_RUN = 8;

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
    int at = start;
    int wanted = limit;
    // No character is shorter than a byte, so a run of as many bytes as are wanted is not too long.
    while (Math.min(end - at, wanted) > SHORT_RUN) {
      int stop = startOfCutCharacter(bytes, at + Math.min(end - at, wanted));
      String run = decode(bytes, at, stop);
      out.append(run);
      at = stop;
      // They need no counting if what is wanted covers all the bytes that are left.
      wanted -=
          wanted - run.length() >= end - at ? run.length() : run.codePointCount(0, run.length());
    }
    return decodeLeniently(bytes, at, end, complete, wanted, out);
  }

  /** Where the character starts that may go on past a position, or else that position. */
  private static int startOfCutCharacter(byte[] bytes, int position) {
    for (int at = position - 1; at >= position - 3 && bytes[at] < 0; at--) {
      if ((bytes[at] & 0xC0) == 0xC0) {
        return at;
      }
    }
    return position;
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
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return isExact(bytes, text) ? bytes : encodeWithSurrogates(text);
  }

  @Override
  public byte[] encodeWithRawBytes(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return isExact(bytes, text) ? bytes : RawBytes.encode(text, this);
  }

  /** The JDK writes half a pair as a question mark. Those are found far faster than surrogates. */
  private static boolean isExact(byte[] bytes, String text) {
    int written = questionMarks(new String(bytes, StandardCharsets.ISO_8859_1));
    return written == 0 || written == questionMarks(text);
  }

  private static int questionMarks(String text) {
    int count = 0;
    for (int at = text.indexOf('?'); at >= 0; at = text.indexOf('?', at + 1)) {
      count++;
    }
    return count;
  }

  private static byte[] encodeWithSurrogates(String text) {
    byte[] bytes = new byte[Text.checkLength(Utf8Arrays.roomFor(text.length()))];
    return Arrays.copyOf(bytes, Utf8Arrays.encode(text.toCharArray(), 0, text.length(), bytes, 0));
  }
}
