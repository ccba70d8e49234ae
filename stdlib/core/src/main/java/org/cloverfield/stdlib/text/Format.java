package org.cloverfield.stdlib.text;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The {@code format} command. An instance is a parsed format string, kept on its value. */
@Safe
final class Format {
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private final Field[] fields;

  private Format(String text) {
    List<Field> parsed = new ArrayList<>();
    StringBuilder lead = new StringBuilder();
    Cursor cursor = new Cursor(text);
    for (int c = cursor.next(); c != Cursor.END; c = cursor.next()) {
      if (c != '%' || cursor.take('%')) {
        lead.appendCodePoint(c);
      } else {
        parsed.add(readField(cursor, lead.toString()));
        lead.setLength(0);
      }
    }
    Field tail = new Field();
    tail.lead = lead.toString();
    parsed.add(tail);
    fields = parsed.toArray(new Field[0]);
  }

  private static Field readField(Cursor cursor, String lead) {
    Field field = new Field();
    field.lead = lead;
    field.position = cursor.position();
    while ("-#0 +".indexOf(cursor.peek()) >= 0) {
      switch (cursor.next()) {
        case '-' -> field.leftAligned = true;
        case '#' -> field.alternate = true;
        case '0' -> field.zeroFilled = true;
        case '+' -> field.positiveSign = "+";
        default -> field.positiveSign = field.positiveSign.isEmpty() ? " " : field.positiveSign;
      }
    }
    field.width = cursor.take('*') ? Field.STAR : cursor.number();
    if (cursor.take('.')) {
      field.precision = cursor.take('*') ? Field.STAR : cursor.number();
    }
    field.isShort = cursor.take('h');
    field.isBig = !field.isShort && cursor.take('l') && cursor.take('l');
    field.conversion = cursor.next();
    return field;
  }

  @Builtin(
      name = "format",
      usage = "formatString ?arg ...?",
      summary = "Writes values by a printf format.",
      example = "format \"%-4s|%05.1f|%x\" ab 3.14159 255 => ab  |003.1|ff",
      effect = PURE,
      roles = "FRAGMENT*")
  static String format(Text formatString, Value... arguments) {
    Format format = formatString.view(Format.class);
    if (format == null) {
      format = new Format(formatString.toString());
      formatString.remember(format);
    }
    return format.apply(arguments);
  }

  private String apply(Value[] arguments) {
    StringBuilder out = new StringBuilder(32);
    boolean positional = fields[0].position != Field.ABSENT;
    int next = 0;
    for (Field field : fields) {
      out.append(field.lead);
      if (field.conversion == Field.NONE) {
        break;
      }
      if (positional != (field.position != Field.ABSENT)) {
        throw Cursor.mixedPositions();
      }
      next = positional ? field.position - 1 : next;
      int stars = (field.width == Field.STAR ? 1 : 0) + (field.precision == Field.STAR ? 1 : 0);
      if (next < 0 || next >= arguments.length - stars) {
        throw positional
            ? Cursor.positionOutOfRange()
            : Cursor.error("not enough arguments for all format specifiers", "FIELDVARMISMATCH");
      }
      int width = field.width == Field.STAR ? arguments[next++].asInt() : field.width;
      int precision =
          field.precision == Field.STAR ? Math.max(0, arguments[next++].asInt()) : field.precision;
      convert(out, field, width, precision, arguments[next++]);
    }
    return out.toString();
  }

  private static void convert(
      StringBuilder out, Field field, int width, int precision, Value argument) {
    switch (field.conversion) {
      case 's' -> {
        Text text = precision < 0 ? argument.asText() : argument.asText().range(0, precision);
        field.pad(out, text.toString(), text.length(), width, field.filler());
      }
      case 'c' -> {
        int code = argument.asInt();
        int shown = Character.isValidCodePoint(code) ? code : REPLACEMENT_CHARACTER;
        field.pad(out, Character.toString(shown), 1, width, field.filler());
      }
      case 'd', 'i', 'u', 'o', 'x', 'X', 'b' ->
          IntegerFormat.append(out, field, width, precision, argument);
      case 'e', 'E', 'f', 'g', 'G' ->
          RealFormat.append(out, field, width, precision, argument.asDouble());
      case Field.CUT_SHORT ->
          throw Cursor.error("format string ended in middle of field specifier", "INCOMPLETE");
      default ->
          throw Cursor.error(
              "bad field specifier \"" + Character.toString(field.conversion) + "\"", "BADTYPE");
    }
  }
}
