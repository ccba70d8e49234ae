package org.cloverfield.stdlib.binary;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.Base64;
import java.util.HexFormat;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The subcommands of {@code binary encode}. */
@Safe
final class Encoders {
  private static final String WRAPPING_OPTIONS =
      """
      -maxlen len: Breaks the text into lines of this length.
      -wrapchar char: Gives what goes between the lines.
      """;

  private static final String WRAPPED = "?-maxlen len? ?-wrapchar char? data";
  private static final int UU_USUAL_LINE = 61;
  private static final int UU_SHORTEST_LINE = 5;
  private static final int UU_LONGEST_LINE = 85;

  /** The most characters in a line, and what stands between lines. */
  private record Wrapping(int length, String separator) {
    static Wrapping parse(Call call, Value[] options, int usualLength, int shortest, int longest) {
      if (options.length % 2 != 0) {
        throw call.wrongArguments();
      }
      int length = usualLength;
      String separator = "\n";
      for (int i = 0; i < options.length; i += 2) {
        if (Usage.exactOption(options[i], "option", "-maxlen", "-wrapchar").equals("-wrapchar")) {
          separator = options[i + 1].toString();
        } else {
          length = options[i + 1].asInt();
        }
        if (length < shortest || length > longest) {
          throw new ScriptError(
              "line length out of range", "TCL", "BINARY", "ENCODE", "LINE_LENGTH");
        }
      }
      return new Wrapping(length, separator);
    }
  }

  private Encoders() {}

  @Builtin(
      name = "binary encode hex",
      usage = "data",
      summary = "Writes bytes as hexadecimal.",
      example = "binary encode hex Hi => 4869",
      effect = PURE)
  static String hex(byte[] data) {
    Text.checkLength(2L * data.length);
    return HexFormat.of().formatHex(data);
  }

  @Builtin(
      name = "binary encode base64",
      usage = WRAPPED,
      summary = "Writes bytes as base64.",
      example = "binary encode base64 Hi => SGk=",
      effect = PURE,
      options = WRAPPING_OPTIONS)
  static String base64(Call call, Value[] options, byte[] data) {
    Wrapping wrapping = Wrapping.parse(call, options, 0, 0, Integer.MAX_VALUE);
    Text.checkLength(4L * Math.ceilDiv(data.length, 3));
    String encoded = Base64.getEncoder().encodeToString(data);
    if (wrapping.length() == 0) {
      return encoded;
    }
    StringBuilder out = new StringBuilder();
    int start = 0;
    for (; encoded.length() - start > wrapping.length(); start += wrapping.length()) {
      out.append(encoded, start, start + wrapping.length()).append(wrapping.separator());
    }
    return out.append(encoded, start, encoded.length()).toString();
  }

  @Builtin(
      name = "binary encode uuencode",
      usage = WRAPPED,
      summary = "Writes bytes uuencoded.",
      example = "puts [binary encode uuencode Hi]",
      effect = PURE,
      options = WRAPPING_OPTIONS)
  static String uuencode(Call call, Value[] options, byte[] data) {
    Wrapping wrapping =
        Wrapping.parse(call, options, UU_USUAL_LINE, UU_SHORTEST_LINE, UU_LONGEST_LINE);
    checkSeparator(wrapping.separator());
    int bytesInLine = (wrapping.length() - 1) / 4 * 3;
    StringBuilder out = new StringBuilder();
    for (int start = 0; start < data.length; start += bytesInLine) {
      int count = Math.min(bytesInLine, data.length - start);
      out.append(uuDigit(count));
      for (int bit = 0; bit < count * Byte.SIZE; bit += 6) {
        int index = bit / Byte.SIZE;
        int following = index + 1 < count ? data[start + index + 1] & 0xFF : 0;
        out.append(
            uuDigit((data[start + index] << Byte.SIZE | following) >> (10 - bit % Byte.SIZE)));
      }
      out.append(wrapping.separator());
    }
    return out.toString();
  }

  private static void checkSeparator(String separator) {
    for (int i = 0; i < separator.length(); i++) {
      char c = separator.charAt(i);
      if (c < '\t' || c > '\r') {
        throw new ScriptError(
            "invalid wrapchar; will defeat decoding", "TCL", "BINARY", "ENCODE", "WRAPCHAR");
      }
    }
  }

  private static char uuDigit(int bits) {
    return (bits & 0x3F) == 0 ? '`' : (char) (' ' + (bits & 0x3F));
  }
}
