package org.cloverfield.stdlib.channel;

import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a data file, for a reader that must not guess: bytes that are not the channel's
 * UTF-8 are an error, where {@code gets} would take them for Latin-1. It drops a byte-order mark.
 */
public final class StrictLines {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final Channel channel;
  private final String remedy;
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private long number;

  /** The remedy is the words to which a user would add the name of an encoding. */
  public StrictLines(Interp interp, String name, String remedy) {
    this.channel = ChannelTable.of(interp).get(name).require(Driver.READ);
    this.remedy = remedy;
  }

  /** How many lines have been read. */
  public long number() {
    return number;
  }

  /** The next line, or null at the end. */
  public @Nullable String next() {
    boolean strict = channel.encoding.name().equals("utf-8");
    String line = LineSequence.lineOf(channel, strict ? Encoding.BINARY : channel.encoding);
    if (line == null) {
      return null;
    }
    if (++number == 1
        && (line.indexOf(0) >= 0
            || line.startsWith("\u00FF\u00FE")
            || line.startsWith("\u00FE\u00FF"))) {
      throw misread(
          "looks like UTF-16",
          line.startsWith("\u00FE\u00FF") || line.startsWith("\0") ? "utf-16be" : "utf-16le");
    }
    line = strict ? decoded(line) : line;
    return number == 1 && line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
  }

  private String decoded(String bytes) {
    for (int i = 0; i < bytes.length(); i++) {
      if (bytes.charAt(i) > Byte.MAX_VALUE) {
        try {
          return utf8.decode(ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1)))
              .toString();
        } catch (CharacterCodingException other) {
          throw misread("is not UTF-8", "cp1252");
        }
      }
    }
    return bytes;
  }

  private ScriptError misread(String problem, String likely) {
    return new ScriptError(
        "line " + number + " " + problem + ": name its encoding, as with " + remedy + " " + likely,
        "CLOVER",
        "ENCODING",
        Long.toString(number));
  }

  /**
   * Some lines that were taken already, and then the rest, each with a newline. It reads no line
   * ahead.
   */
  public Reader asReader(String taken) {
    return new Reader() {
      private String line = taken;
      private int at;

      @Override
      public int read(char[] buffer, int start, int length) {
        if (at == line.length()) {
          String following = next();
          if (following == null) {
            return -1;
          }
          line = following.concat("\n");
          at = 0;
        }
        int count = Math.min(length, line.length() - at);
        line.getChars(at, at + count, buffer, start);
        at += count;
        return count;
      }

      @Override
      public void close() {
        // The channel is the script's.
      }
    };
  }
}
