package org.cloverfield.stdlib.binary;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Window;
import org.cloverfield.stdlib.binary.Template.Field;

/** The {@code binary scan} command. */
@Safe
@NeverYields
final class BinaryScan {
  private static final String DIGITS = "0123456789abcdef";

  private BinaryScan() {}

  @Builtin(
      name = "binary scan",
      usage = "value formatString ?varName ...?",
      summary = "Unpacks bytes into variables.",
      example = "binary scan \\x01\\x02 S n; set n => 258",
      roles = "TEXT TEXT WRITE*",
      effect = Effect.NAMED_VARIABLES)
  static long scan(Interp interp, Value data, Text format, Value... names) {
    byte[] bytes = Window.isScattered(data) ? null : data.asBytes();
    int length = bytes == null ? data.asText().length() : bytes.length;
    int cursor = 0;
    int assigned = 0;
    for (Field field : Template.fieldsOf(format)) {
      if (!field.takesArgument()) {
        cursor = (int) Math.min(length, field.move(cursor, length));
        continue;
      }
      Value name = Template.argument(names, assigned);
      int left = length - cursor;
      NumberLayout number = field.number();
      int count = field.count() == Template.ALL ? capacity(field, left) : field.countOr(0);
      long size =
          number != null
              ? (long) count * number.size()
              : Math.ceilDiv(count, field.charactersPerByte());
      if (size > left) {
        break;
      }
      int end = cursor + (int) size;
      Value value =
          bytes == null
              ? read(field, Window.part(data.asText(), cursor, end).asBytes(), 0, count)
              : read(field, bytes, cursor, count);
      interp.variable(name).set(value);
      cursor = end;
      assigned++;
    }
    return assigned;
  }

  private static int capacity(Field field, int bytes) {
    NumberLayout number = field.number();
    return number != null
        ? bytes / number.size()
        : Text.checkLength((long) bytes * field.charactersPerByte());
  }

  private static Value read(Field field, byte[] bytes, int start, int count) {
    NumberLayout number = field.number();
    if (number == null) {
      return field.charactersPerByte() == 1
          ? readText(field, bytes, start, count)
          : readDigits(field, bytes, start, count);
    }
    if (field.count() == Template.NO_COUNT) {
      return number.read(bytes, start, field.unsigned());
    }
    Value[] numbers = new Value[ListValue.checkSize(count)];
    for (int i = 0; i < count; i++) {
      numbers[i] = number.read(bytes, start + i * number.size(), field.unsigned());
    }
    return ListValue.of(numbers);
  }

  private static Value readText(Field field, byte[] bytes, int start, int count) {
    int end = start + count;
    while (field.type() == 'A' && end > start && (bytes[end - 1] == ' ' || bytes[end - 1] == 0)) {
      end--;
    }
    return Text.ofBytes(Arrays.copyOfRange(bytes, start, end));
  }

  private static Value readDigits(Field field, byte[] bytes, int start, int count) {
    int perByte = field.charactersPerByte();
    int mask = (1 << (Byte.SIZE / perByte)) - 1;
    byte[] digits = new byte[count];
    for (int i = 0; i < count; i++) {
      digits[i] = (byte) DIGITS.charAt(bytes[start + i / perByte] >> field.shiftOf(i) & mask);
    }
    return Text.of(new String(digits, StandardCharsets.ISO_8859_1));
  }
}
