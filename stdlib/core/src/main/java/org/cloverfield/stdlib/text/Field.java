package org.cloverfield.stdlib.text;

import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;

/**
 * One field of a {@code format} string, with the plain text that comes before it. A fault in a
 * field is found when the field is used, since a missing argument is reported first.
 */
final class Field {
  /** For a position or a precision: there is none. */
  static final int ABSENT = -1;

  /** For a width or a precision: an argument gives it. */
  static final int STAR = -2;

  /** For the conversion: the format string ended inside the field. */
  static final int CUT_SHORT = -1;

  /** For the conversion: there is only the plain text. */
  static final int NONE = -2;

  String lead = "";
  int position = ABSENT;
  boolean leftAligned;
  boolean alternate;
  boolean zeroFilled;

  /** What stands before a number that is not negative. */
  String positiveSign = "";

  int width;
  int precision = ABSENT;
  boolean isShort;
  boolean isBig;
  int conversion = NONE;

  /** Appends text, padded to a width. A negative width pads on the right. */
  void pad(StringBuilder out, String text, int length, int fieldWidth, char filler) {
    long missing = Math.abs((long) fieldWidth) - length;
    if (missing <= 0) {
      out.append(text);
      return;
    }
    checkSize(out.length() + missing + text.length());
    if (leftAligned || fieldWidth < 0) {
      out.append(text).repeat(filler, (int) missing);
    } else {
      out.repeat(filler, (int) missing).append(text);
    }
  }

  char filler() {
    return zeroFilled ? '0' : ' ';
  }

  static void checkSize(long size) {
    // Past this, a StringBuilder of two-byte characters miscounts its capacity.
    if (size > Text.MAX_LENGTH / 2) {
      throw new ScriptError("max size for a Tcl value exceeded", "TCL", "FORMAT", "OVERFLOW");
    }
  }
}
