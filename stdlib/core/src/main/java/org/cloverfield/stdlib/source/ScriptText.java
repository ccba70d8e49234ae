package org.cloverfield.stdlib.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.encoding.LineEnds;

/**
 * The script in a file's bytes. It has no byte-order mark, ends at any Ctrl-Z, and has plain
 * newlines.
 */
public final class ScriptText {
  private static final char END_OF_SCRIPT = 0x1A;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;

  private ScriptText() {}

  /** The script in UTF-8 bytes. Other bytes get an error that names their likely encoding. */
  public static String decode(byte[] bytes, String path) {
    refuseUtf16(bytes, path);
    int end = scriptEnd(bytes);
    String text = new String(bytes, 0, end, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) >= 0) {
      refuseInvalidUtf8(bytes, end, path);
    }
    return tidy(text);
  }

  static String decode(byte[] bytes, Encoding encoding) {
    return tidy(encoding.decode(bytes, 0, bytes.length));
  }

  /** As {@code source} reads a file: a byte that is not UTF-8 is taken as Latin-1. */
  public static String decodeLeniently(byte[] bytes, String path) {
    refuseUtf16(bytes, path);
    return tidy(Encoding.UTF_8.decode(bytes, 0, scriptEnd(bytes)));
  }

  private static int scriptEnd(byte[] bytes) {
    int end = 0;
    while (end < bytes.length && bytes[end] != END_OF_SCRIPT) {
      end++;
    }
    return end;
  }

  private static void refuseUtf16(byte[] bytes, String path) {
    if (bytes.length < 2) {
      return;
    }
    boolean unmarked = bytes.length >= 4 && (bytes[0] == 0) != (bytes[1] == 0);
    if ((bytes[0] == -1 && bytes[1] == -2) || (unmarked && bytes[1] == 0 && bytes[3] == 0)) {
      throw wrongEncoding(path, "it looks like UTF-16", "utf-16le");
    }
    if ((bytes[0] == -2 && bytes[1] == -1) || (unmarked && bytes[0] == 0 && bytes[2] == 0)) {
      throw wrongEncoding(path, "it looks like UTF-16", "utf-16be");
    }
  }

  private static void refuseInvalidUtf8(byte[] bytes, int end, String path) {
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, end);
    if (StandardCharsets.UTF_8.newDecoder().decode(in, CharBuffer.allocate(end), true).isError()) {
      int line = 1;
      for (int i = 0; i < in.position(); i++) {
        line += bytes[i] == '\n' ? 1 : 0;
      }
      throw wrongEncoding(
          path, "line " + line + " is not UTF-8, and may be Latin-1 or Windows-1252", "cp1252");
    }
  }

  private static ScriptError wrongEncoding(String path, String fault, String likely) {
    return new ScriptError(
        "couldn't read file \""
            + path
            + "\": "
            + fault
            + "; give \"--encoding "
            + likely
            + "\" or \"source -encoding "
            + likely
            + "\"",
        "TCL",
        "ENCODING",
        "ILLEGALSEQUENCE");
  }

  private static String tidy(String text) {
    int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    int end = text.indexOf(END_OF_SCRIPT);
    return LineEnds.plain(text.substring(start, end < 0 ? text.length() : end));
  }
}
