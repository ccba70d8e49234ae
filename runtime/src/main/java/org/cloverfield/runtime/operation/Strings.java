package org.cloverfield.runtime.operation;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ShortText;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The work of {@code append}, of joining a word's parts, and of the commonest {@code string}s. */
public final class Strings {
  private static final int USUAL_JOIN = 56;
  private static final int SHORT_LIST = 16;

  private Strings() {}

  public static long length(Value value) {
    return value.asText().length();
  }

  public static Value index(Value value, long position) {
    Text text = value.asText();
    return position >= 0 && position < text.length()
        ? Text.ofCodePoint(text.codePointAt((int) position))
        : Text.EMPTY;
  }

  public static Value index(Value value, Value index) {
    Text text = value.asText();
    return index(text, Index.resolve(index, text.length() - 1));
  }

  public static Value range(Value value, Value first, Value last) {
    Text text = value.asText();
    int end = text.length() - 1;
    return text.range(Index.resolve(first, end), Index.resolve(last, end) + 1);
  }

  public static boolean equal(Value left, Value right) {
    return left.sameText(right);
  }

  public static boolean precedes(Value left, Value right) {
    return compare(left.toString(), right.toString()) < 0;
  }

  public static boolean follows(Value left, Value right) {
    return compare(left.toString(), right.toString()) > 0;
  }

  public static boolean doesNotFollow(Value left, Value right) {
    return compare(left.toString(), right.toString()) <= 0;
  }

  public static boolean doesNotPrecede(Value left, Value right) {
    return compare(left.toString(), right.toString()) >= 0;
  }

  /** Orders by code point, and returns -1, 0 or 1. */
  public static int compare(String left, String right) {
    int common = Math.min(left.length(), right.length());
    for (int i = 0; i < common; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return left.codePointAt(i) < right.codePointAt(i) ? -1 : 1;
      }
    }
    return Integer.compare(left.length(), right.length());
  }

  /** The text, or no text, with more after it. */
  public static Value append(@Nullable Value head, Value tail) {
    // A list that is appended to nothing is mostly read as a list again.
    if (head == null
        && tail instanceof ListValue list
        && list.size() <= SHORT_LIST
        && list.dialect() == Dialect.TCL
        && list.isFlat()) {
      return list.shared();
    }
    return (head == null ? Text.EMPTY : head.asText()).append(tail);
  }

  public static Value join(Value first, Value second) {
    Text brief =
        ShortText.finish(ShortText.append(ShortText.append(ShortText.EMPTY, first), second));
    return brief != null ? brief : first.asText().concat(second.asText());
  }

  /** Joins two values and the text around them, of which any may be empty. */
  public static Value joinAround(Text prefix, Value first, Text middle, Value second, Text suffix) {
    long packed =
        ShortText.append(
            prefix.isEmpty() ? ShortText.EMPTY : ShortText.append(ShortText.EMPTY, prefix), first);
    packed =
        second == Text.EMPTY && middle.isEmpty()
            ? packed
            : ShortText.append(ShortText.append(packed, middle), second);
    Text brief = ShortText.finish(suffix.isEmpty() ? packed : ShortText.append(packed, suffix));
    return brief != null ? brief : joinLong(Values.of(prefix, first, middle, second, suffix));
  }

  /** The parts' string forms, one after the other. */
  public static Value join(Value[] parts) {
    long packed = ShortText.EMPTY;
    for (int i = 0; i < parts.length && packed != ShortText.NONE; i++) {
      packed = ShortText.append(packed, parts[i]);
    }
    Text brief = ShortText.finish(packed);
    return brief != null ? brief : joinLong(parts);
  }

  private static Text joinLong(Value[] parts) {
    StringBuilder out = new StringBuilder(USUAL_JOIN);
    Text done = null;
    for (Value part : parts) {
      if (part instanceof Int number) {
        out.append(number.value);
        continue;
      }
      Text text = part.asText();
      if (text.isEmpty()) {
        continue;
      }
      if (text.length() < Text.ROPE_THRESHOLD) {
        out.append(text.toString());
      } else {
        done = finish(done, out).concat(text);
        out.setLength(0);
      }
    }
    return finish(done, out);
  }

  private static Text finish(@Nullable Text done, StringBuilder pending) {
    Text rest = Text.of(pending.toString());
    return done == null ? rest : done.concat(rest);
  }

  /** A quoted word in Cloverfield, which is the text of its value as it is now. */
  public static Value snapshot(Value value) {
    return value instanceof Numeric ? value : value.asText().range(0, Text.MAX_LENGTH);
  }

  /** An index such as {@code $i+1}, with no text made if the base is a plain integer. */
  public static Value offsetIndex(Value base, Value suffix) {
    if (base instanceof Int start && start.value == (int) start.value) {
      return Int.of(start.value + suffix.asLong());
    }
    return join(base, suffix);
  }

  public static boolean differ(Value left, Value right) {
    return !left.sameText(right);
  }

  public static boolean hasText(Value value) {
    return !value.isEmpty();
  }

  /** Joins two parts, but keeps a list or dict as it is if nothing follows it. */
  public static Value joinOrKeep(Value first, Value second) {
    return first instanceof Aggregate && second.isEmpty() ? first : join(first, second);
  }
}
