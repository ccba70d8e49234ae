package org.cloverfield.runtime.operation;

import java.util.function.UnaryOperator;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Window;

/** The comparison operators of {@code expr}: numeric if both sides are numbers, else by text. */
public final class Comparisons {
  /** What {@link #compare} returns if either side is NaN. */
  public static final int UNORDERED = 2;

  /** A double holds every integer of a smaller magnitude. */
  public static final long EXACT_IN_DOUBLE = 1L << 53;

  private static final int SHORTEST_PART = 32;
  private static final int LONGEST_PART = Text.ROPE_THRESHOLD / 2;

  private Comparisons() {}

  /** Returns -1, 0, 1 or {@link #UNORDERED}. */
  public static int compare(Value left, Value right) {
    Numeric a = left.asNumberOrNull();
    Numeric b = a == null ? null : right.asNumberOrNull();
    return a != null && b != null
        ? compareNumbers(a, b)
        : compareText(ordered(left), ordered(right));
  }

  private static Value ordered(Value value) {
    if (!(value instanceof Text)) {
      Indirect.unwrap(value).requireOrder();
    }
    return value;
  }

  /** Orders two string forms. */
  public static int compareText(Value left, Value right) {
    return Window.isScattered(left) || Window.isScattered(right)
        ? compareFolded(left, right, UnaryOperator.identity())
        : Strings.compare(left.toString(), right.toString());
  }

  /** Orders by parts, after a change to each character, and stops at a part that differs. */
  public static int compareFolded(Value first, Value second, UnaryOperator<String> fold) {
    Text left = first.asText();
    Text right = second.asText();
    int longer = Math.max(left.length(), right.length());
    int order = 0;
    int from = 0;
    while (order == 0 && from < longer) {
      int to = from + Math.min(longer - from, Math.clamp(from, SHORTEST_PART, LONGEST_PART));
      order =
          Strings.compare(
              fold.apply(Window.part(left, from, to).toString()),
              fold.apply(Window.part(right, from, to).toString()));
      from = to;
    }
    return order;
  }

  public static int compareNumbers(Numeric a, Numeric b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Long.compare(x.value, y.value);
    }
    if (fitsDouble(a) && fitsDouble(b)) {
      return compareDoubles(a.toDouble(), b.toDouble());
    }
    if (a instanceof Real real && !Double.isFinite(real.value)) {
      return compareDoubles(real.value, 0);
    }
    if (b instanceof Real real && !Double.isFinite(real.value)) {
      return compareDoubles(0, real.value);
    }
    // One side is past 2^53, so the other's fraction cannot decide.
    return a.toBigInteger().compareTo(b.toBigInteger());
  }

  private static boolean fitsDouble(Numeric number) {
    return number instanceof Real
        || (number instanceof Int small
            && small.value < EXACT_IN_DOUBLE
            && small.value > -EXACT_IN_DOUBLE);
  }

  private static int compareDoubles(double x, double y) {
    return x < y ? -1 : x > y ? 1 : x == y ? 0 : UNORDERED;
  }

  public static boolean less(Value left, Value right) {
    return compare(left, right) < 0;
  }

  public static boolean lessOrEqual(Value left, Value right) {
    return compare(left, right) <= 0;
  }

  public static boolean greater(Value left, Value right) {
    return compare(left, right) == 1;
  }

  public static boolean greaterOrEqual(Value left, Value right) {
    int order = compare(left, right);
    return order == 0 || order == 1;
  }

  public static boolean equal(Value left, Value right) {
    Numeric a = left.asNumberOrNull();
    Numeric b = a == null ? null : right.asNumberOrNull();
    return a != null && b != null ? compareNumbers(a, b) == 0 : left.sameText(right);
  }

  public static boolean notEqual(Value left, Value right) {
    return !equal(left, right);
  }

  public static boolean truth(Value value) {
    return value instanceof Int number ? number.value != 0 : value.asBoolean();
  }
}
