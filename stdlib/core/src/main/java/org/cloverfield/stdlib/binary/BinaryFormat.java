package org.cloverfield.stdlib.binary;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.Arrays;
import java.util.HexFormat;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.binary.Template.Field;

/**
 * The {@code binary format} command. One pass finds the size of the result, and another fills it.
 */
@Safe
final class BinaryFormat {
  private BinaryFormat() {}

  @Builtin(
      name = "binary format",
      usage = "formatString ?arg ...?",
      summary = "Packs values into bytes.",
      example = "binary format c2a* {72 105} ! => Hi!",
      effect = PURE)
  static byte[] format(Text format, Value... arguments) {
    Field[] fields = Template.fieldsOf(format);
    byte[] bytes = new byte[measure(fields, arguments)];
    int cursor = 0;
    int end = 0;
    int next = 0;
    for (Field field : fields) {
      if (field.takesArgument()) {
        cursor = write(field, arguments[next++], bytes, cursor);
      } else {
        int target = (int) field.move(cursor, end);
        if (field.type() == 'x') {
          Arrays.fill(bytes, cursor, target, (byte) 0);
        }
        cursor = target;
      }
      end = Math.max(end, cursor);
    }
    return bytes;
  }

  private static int measure(Field[] fields, Value[] arguments) {
    long cursor = 0;
    int end = 0;
    int next = 0;
    for (Field field : fields) {
      if (field.takesArgument()) {
        cursor += size(field, Template.argument(arguments, next++));
      } else if (field.type() == 'x' && field.count() == Template.ALL) {
        throw new ScriptError("cannot use \"*\" in format string with \"x\"");
      } else {
        cursor = field.move(cursor, end);
      }
      end = Math.max(end, Text.checkLength(cursor));
    }
    return end;
  }

  private static long size(Field field, Value argument) {
    NumberLayout number = field.number();
    if (number == null) {
      return Math.ceilDiv(field.countOr(argument.asText().length()), field.charactersPerByte());
    }
    int available = field.count() == Template.NO_COUNT ? 1 : argument.asList().size();
    if (field.count() > available) {
      throw new ScriptError("number of elements in list does not match count");
    }
    return (long) field.countOr(available) * number.size();
  }

  /** Writes one field, and returns where it ends. */
  private static int write(Field field, Value argument, byte[] bytes, int start) {
    int end = start + (int) size(field, argument);
    NumberLayout number = field.number();
    if (number != null && field.count() == Template.NO_COUNT) {
      number.write(argument, bytes, start);
    } else if (number != null) {
      ListValue list = argument.asList();
      for (int i = 0; start + i * number.size() < end; i++) {
        number.write(list.get(i), bytes, start + i * number.size());
      }
    } else if (field.charactersPerByte() == 1) {
      byte[] source = argument.asBytes();
      int copied = Math.min(source.length, end - start);
      System.arraycopy(source, 0, bytes, start, copied);
      Arrays.fill(bytes, start + copied, end, (byte) (field.type() == 'a' ? 0 : ' '));
    } else {
      Arrays.fill(bytes, start, end, (byte) 0);
      writeDigits(field, argument.toString(), bytes, start);
    }
    return end;
  }

  private static void writeDigits(Field field, String digits, byte[] bytes, int start) {
    int perByte = field.charactersPerByte();
    boolean hex = perByte == 2;
    int count = Math.min(digits.length(), field.countOr(digits.length()));
    for (int i = 0; i < count; i++) {
      char c = digits.charAt(i);
      if (hex ? !HexFormat.isHexDigit(c) : c != '0' && c != '1') {
        throw new ScriptError(
            "expected "
                + (hex ? "hexadecimal" : "binary")
                + " string but got \""
                + digits
                + "\" instead");
      }
      bytes[start + i / perByte] |= (byte) (HexFormat.fromHexDigit(c) << field.shiftOf(i));
    }
  }
}
