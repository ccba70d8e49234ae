package org.cloverfield.stdlib.dom.read;

import java.io.IOException;
import org.cloverfield.runtime.value.ScriptError;

/** A fault in a document, from a part of a reader that does not know where it is reading. */
public final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int BEFORE = 20;
  private static final int AFTER = 40;
  private static final int SHOWN_WHOLE = 80;

  Malformed(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }

  /** The error for a fault at an offset. Lines count from 1 and columns from 0. */
  static ScriptError at(String text, int offset, String reason) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < Math.min(offset, text.length()); i++) {
      if (text.charAt(i) == '\n') {
        line++;
        lineStart = i + 1;
      }
    }
    String place =
        " at position " + offset + (line > 1 ? "," + place(line, offset - lineStart) : "");
    String message = "error \"" + reason + "\"" + place + excerpt(text, offset);
    return error(message, line, offset - lineStart, reason);
  }

  /** The error for input that cannot be read past some text. */
  static ScriptError unreadable(String before, IOException cause) {
    return at(before, before.length(), String.valueOf(cause.getMessage()));
  }

  static String place(int line, int column) {
    return " at line " + line + " character " + column;
  }

  static ScriptError error(String message, int line, int column, String detail) {
    return new ScriptError(message, "TDOM", "PARSE", "" + line, "" + column, detail);
  }

  /** The text around an offset, on a new line, with a mark after the character there. */
  static String excerpt(String text, int offset) {
    int at = Math.clamp(offset, 0, text.length());
    int start = text.length() <= SHOWN_WHOLE ? 0 : Math.max(0, at - BEFORE);
    if (at == text.length()) {
      return "\n\"" + text.substring(start) + "\"";
    }
    int after = text.offsetByCodePoints(at, 1);
    String rest = text.substring(after, Math.min(text.length(), at + AFTER));
    return "\n\"" + text.substring(start, after) + " <--Error-- " + rest + "\"";
  }
}
