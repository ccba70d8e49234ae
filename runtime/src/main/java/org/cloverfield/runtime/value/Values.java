package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** Copies arrays of values. Most are a call's few words, for which the JDK's copying is slow. */
public final class Values {
  public static final Value[] NONE = {};

  private static final int FEW = 6;

  private Values() {}

  /** The values from one index up to another. */
  public static Value[] slice(Value[] values, int from, int to) {
    return from == to ? NONE : copy(values, from, to - from, to - from);
  }

  /** A new array with room for {@code capacity} values, the first {@code count} from another. */
  public static Value[] copy(Value[] values, int from, int count, int capacity) {
    Value[] copy = new Value[capacity];
    move(values, from, copy, 0, count);
    return copy;
  }

  /** As {@link System#arraycopy}, between two different arrays. */
  public static void move(Value[] source, int from, @Nullable Value[] target, int at, int count) {
    if (count > FEW) {
      System.arraycopy(source, from, target, at, count);
      return;
    }
    // HotSpot would unroll a counted loop, which takes it long and gains nothing here.
    for (int left = count; left != 0; left = left - 1 & 7) {
      target[at + left - 1] = source[from + left - 1];
    }
  }
}
