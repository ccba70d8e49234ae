package org.cloverfield.stdlib.encoding;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cloverfield.runtime.value.ByteSearch;
import org.cloverfield.runtime.value.Text;

/** UTF-8. Well-formed text goes through the JDK's fast conversions, and the rest is done here. */
public final class Utf8 extends Encoding {
  /** No {@code char} takes more. */
  public static final int MOST_BYTES_FOR_A_UNIT = 3;

  public static final int LONGEST_CHARACTER = 4;

  /** The lowest byte that starts a character of four. */
  public static final int ASTRAL_LEAD = 0xF0;

  /** The marks of the first byte of one, two and three, from the lowest byte up. */
  private static final int LEADS = 0xE0C000;

  /** Each byte's bits of its character, and a negative sign if it follows another. */
  private static final int[] MEANINGS = new int[ASTRAL_LEAD];

  static {
    for (int unit = 0; unit < MEANINGS.length; unit++) {
      int size = size((byte) unit);
      int bits = unit < 0x80 ? unit : unit & (0xFF >> (size + 1));
      MEANINGS[unit] = unit >= 0x80 && size == 1 ? Integer.MIN_VALUE | bits : bits;
    }
  }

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
    // The JDK writes half a pair as a question mark. Those are found far faster than surrogates.
    int written = questionMarks(new String(bytes, StandardCharsets.ISO_8859_1));
    return written == 0 || written == questionMarks(text) ? bytes : encodeWithSurrogates(text);
  }

  private static int questionMarks(String text) {
    int count = 0;
    for (int at = text.indexOf('?'); at >= 0; at = text.indexOf('?', at + 1)) {
      count++;
    }
    return count;
  }

  private static byte[] encodeWithSurrogates(String text) {
    byte[] bytes = new byte[Text.checkLength((long) MOST_BYTES_FOR_A_UNIT * text.length())];
    return Arrays.copyOf(bytes, encode(text.toCharArray(), 0, text.length(), bytes, 0));
  }

  /**
   * Writes the characters of well-formed bytes to an array that has room for as many, and returns
   * where they end. It does not branch on their sizes, which in most scripts keep changing.
   */
  public static int decode(byte[] bytes, int start, int end, char[] out, int offset) {
    int last = offset - 1;
    int character = 0;
    for (int at = start; at < end; at++) {
      int unit = bytes[at] & 0xFF;
      if (unit >= ASTRAL_LEAD) {
        last += Character.toChars(characterAt(bytes, at), out, last + 1);
        at += LONGEST_CHARACTER - 1;
      } else {
        int meaning = MEANINGS[unit];
        int follows = meaning >> (Integer.SIZE - 1);
        character = (character << 6 & follows) | (meaning & 0x7F);
        last += 1 + follows;
        out[last] = (char) character;
      }
    }
    return last + 1;
  }

  /** For what {@link #encode(char[], int, int, byte[], int)} wrote. */
  public static String decodeWellFormed(byte[] bytes, int start, int end) {
    if (ByteSearch.endOfAscii(bytes, start, end) == end) {
      return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    }
    char[] text = new char[end - start];
    return new String(text, 0, decode(bytes, start, end, text, 0));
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

  /** It writes three bytes for each character and keeps those that count, which needs no branch. */
  private static int encodeMixed(char[] text, int start, int end, byte[] out, int offset) {
    int to = offset;
    for (int at = start; at < end; at++) {
      int unit = text[at];
      if (unit >= Character.MIN_SURROGATE && Character.codePointAt(text, at, end) != unit) {
        int character = Character.codePointAt(text, at++, end);
        out[to++] = (byte) (ASTRAL_LEAD | character >> 18);
        for (int shift = 12; shift >= 0; shift -= 6) {
          out[to++] = following(character >> shift);
        }
      } else {
        int third = (0x7FF - unit) >>> (Integer.SIZE - 1);
        int more = third + ((0x7F - unit) >>> (Integer.SIZE - 1));
        out[to] = (byte) (LEADS >> (Byte.SIZE * more) | unit >> (6 * more));
        out[to + 1] = following(unit >> (6 * third));
        out[to + 2] = following(unit);
        to += 1 + more;
      }
    }
    return to;
  }

  private static byte following(int bits) {
    return (byte) (0x80 | (bits & 0x3F));
  }

  /** How many bytes the character has that a byte of well-formed text starts. */
  public static int size(byte lead) {
    return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
  }

  /** The character at an offset of well-formed text. */
  public static int characterAt(byte[] bytes, int offset) {
    int size = size(bytes[offset]);
    int character = size == 1 ? bytes[offset] : bytes[offset] & (0xFF >> (size + 1));
    for (int i = 1; i < size; i++) {
      character = character << 6 | (bytes[offset + i] & 0x3F);
    }
    return character;
  }
}
