package org.cloverfield.stdlib.binary;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The fields of a format string of {@code binary}, kept on its value. */
final class Template {
  /** As a count: none was written. */
  static final int NO_COUNT = -1;

  /** As a count: {@code *}. */
  static final int ALL = -2;

  /**
   * One field. Its type may be any character: a bad one is an error only when it is reached.
   *
   * @param number how it stores numbers, or null if it holds none
   */
  record Field(int type, boolean unsigned, int count, @Nullable NumberLayout number) {
    /** The count, where {@code *} means {@code all} and none means one. */
    int countOr(int all) {
      return count == ALL ? all : count == NO_COUNT ? 1 : count;
    }

    boolean takesArgument() {
      return number != null || "aAbBhH".indexOf(type) >= 0;
    }

    /** For a field of text, how many of its characters make a byte. */
    int charactersPerByte() {
      return type == 'b' || type == 'B' ? 8 : type == 'h' || type == 'H' ? 2 : 1;
    }

    /** For a field of digits, how far the one at an index is shifted within its byte. */
    int shiftOf(int index) {
      int perByte = charactersPerByte();
      int place = index & (perByte - 1);
      return (type == 'b' || type == 'h' ? place : perByte - 1 - place) * (Byte.SIZE / perByte);
    }

    /** Where a field that takes no argument moves the cursor, which may be past the end. */
    long move(long cursor, int end) {
      if (type == '@' && count == NO_COUNT) {
        throw new ScriptError("missing count for \"@\" field specifier");
      }
      return switch (type) {
        case 'x' -> cursor + countOr(end);
        case 'X' -> Math.max(0, cursor - countOr(end));
        case '@' -> countOr(end);
        default ->
            throw new ScriptError("bad field specifier \"" + Character.toString(type) + "\"");
      };
    }
  }

  private final Field[] fields;

  private Template(Text text) {
    List<Field> parsed = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int type = text.codePointAt(at++);
      if (type == ' ') {
        continue;
      }
      boolean unsigned = peek(text, at) == 'u';
      at += unsigned ? 1 : 0;
      long count = NO_COUNT;
      if (peek(text, at) == '*') {
        count = ALL;
        at++;
      }
      for (; count != ALL && peek(text, at) >= '0' && peek(text, at) <= '9'; at++) {
        count = Math.min(Integer.MAX_VALUE, Math.max(count, 0) * 10 + peek(text, at) - '0');
      }
      parsed.add(new Field(type, unsigned, (int) count, NumberLayout.of(type)));
    }
    fields = parsed.toArray(new Field[0]);
  }

  private static int peek(Text text, int at) {
    return at < text.length() ? text.codePointAt(at) : -1;
  }

  static Field[] fieldsOf(Text format) {
    Template template = format.view(Template.class);
    if (template == null) {
      template = new Template(format);
      format.remember(template);
    }
    return template.fields;
  }

  /** The argument for a field. */
  static Value argument(Value[] arguments, int index) {
    if (index >= arguments.length) {
      throw new ScriptError("not enough arguments for all format specifiers");
    }
    return arguments[index];
  }
}
