package org.cloverfield.stdlib.binary;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.Arrays;
import java.util.HexFormat;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code binary decode}. An instance gathers the bits that it has decoded. */
@Safe
final class Decoders {
  private static final String OPTIONS =
      "-strict: Raises an error for stray characters, which are otherwise skipped.";

  private static final String USAGE = "?options? data";

  private final String text;
  private final boolean strict;
  private final byte[] bytes;
  private int size;
  private int pending;
  private int pendingBits;

  private Decoders(@Nullable Value option, String text) {
    this.text = text;
    strict = option != null && !Usage.exactOption(option, "option", "-strict").isEmpty();
    bytes = new byte[text.length() + 3];
  }

  private void add(int digit, int bits) {
    pending = pending << bits | digit;
    pendingBits += bits;
    if (pendingBits >= Byte.SIZE) {
      pendingBits -= Byte.SIZE;
      bytes[size++] = (byte) (pending >> pendingBits);
    }
  }

  private byte[] result() {
    return Arrays.copyOf(bytes, size);
  }

  private ScriptError invalid(String what, int at) {
    return new ScriptError(
        "invalid "
            + what
            + " \""
            + Character.toString(text.codePointAt(at))
            + "\" at position "
            + at,
        "TCL",
        "BINARY",
        "DECODE",
        "INVALID");
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  @Builtin(
      name = "binary decode hex",
      usage = USAGE,
      summary = "Reads bytes from hexadecimal.",
      example = "binary decode hex 4869 => Hi",
      effect = PURE,
      options = OPTIONS)
  static byte[] hex(@Nullable Value option, String text) {
    Decoders out = new Decoders(option, text);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (HexFormat.isHexDigit(c)) {
        out.add(HexFormat.fromHexDigit(c), 4);
      } else if (out.strict || !isSpace(c)) {
        throw out.invalid("hexadecimal digit", i);
      }
    }
    return out.result();
  }

  @Builtin(
      name = "binary decode base64",
      usage = USAGE,
      summary = "Reads bytes from base64.",
      example = "binary decode base64 SGk= => Hi",
      effect = PURE,
      options = OPTIONS)
  static byte[] base64(@Nullable Value option, String text) {
    Decoders out = new Decoders(option, text);
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = base64Digit(text.charAt(i));
      if (digit >= 0) {
        out.add(digit, 6);
        digits++;
      } else if (text.charAt(i) == '=' && digits % 4 > (out.strict ? 1 : 0)) {
        out.checkPadding(i, i + 3 - digits % 4);
        return out.result();
      } else if (out.strict) {
        throw out.invalid("base64 character", i);
      }
    }
    if (out.strict && digits % 4 == 1) {
      throw out.invalid("base64 character", text.length() - 1);
    }
    return out.result();
  }

  /**
   * Under {@code -strict}, padding may only fill the last group of four, which ends at {@code
   * last}.
   */
  private void checkPadding(int first, int last) {
    for (int i = first; strict && i < text.length(); i++) {
      if (text.charAt(i) != '=' || (i == last && i + 1 < text.length())) {
        throw invalid("base64 character", i);
      }
    }
  }

  private static int base64Digit(char c) {
    if (c >= 'A' && c <= 'Z') {
      return c - 'A';
    }
    if (c >= 'a' && c <= 'z') {
      return c - 'a' + 26;
    }
    if (c >= '0' && c <= '9') {
      return c - '0' + 52;
    }
    return c == '+' ? 62 : c == '/' ? 63 : -1;
  }

  @Builtin(
      name = "binary decode uuencode",
      usage = USAGE,
      summary = "Reads uuencoded bytes.",
      example = "binary decode uuencode [binary encode uuencode Hi] => Hi",
      effect = PURE,
      options = OPTIONS)
  static byte[] uuencode(@Nullable Value option, String text) {
    Decoders out = new Decoders(option, text);
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (isUuDigit(c)) {
        at = out.afterLineEnd(out.readUuLine(at));
      } else if (out.strict || !isSpace(c)) {
        throw out.invalid("uuencode character", at);
      } else {
        at++;
      }
    }
    return out.result();
  }

  /** Decodes the line whose length stands at an offset, and returns where the line ends. */
  private int readUuLine(int start) {
    int wanted = size + uuDigit(text.charAt(start));
    int at = start + 1;
    do {
      for (int i = 0; i < 4; i++) {
        at = nextDigitOrLineEnd(at);
        while (at < text.length() && text.charAt(at) == '\n') {
          if (strict) {
            throw shortData();
          }
          at = nextDigitOrLineEnd(at + 1);
        }
        add(uuDigit(at < text.length() ? text.charAt(at++) : 0), 6);
      }
    } while (size < wanted && at < text.length());
    if (strict && size < wanted) {
      throw shortData();
    }
    size = Math.min(size, wanted);
    return at;
  }

  private int afterLineEnd(int at) {
    return at < text.length() && text.charAt(at) == '\n' ? at + 1 : at;
  }

  private static boolean isUuDigit(char c) {
    return c >= ' ' && c <= '`';
  }

  private int nextDigitOrLineEnd(int from) {
    int at = from;
    for (; at < text.length() && !isUuDigit(text.charAt(at)) && text.charAt(at) != '\n'; at++) {
      if (strict && !isSpace(text.charAt(at))) {
        throw invalid("uuencode character", at);
      }
    }
    return at;
  }

  private static int uuDigit(int c) {
    return (c - ' ') & 0x3F;
  }

  private static ScriptError shortData() {
    return new ScriptError("short uuencode data", "TCL", "BINARY", "DECODE", "SHORT");
  }
}
