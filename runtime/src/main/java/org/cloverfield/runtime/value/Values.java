package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** Copies arrays of values. Most are a call's few words, for which the JDK's copying is slow. */
public final class Values {
  public static final Value[] NONE = {};

  /** Up to so many, an array can be made by {@code of}, which is less bytecode than filling one. */
  public static final int FEW = 6;

  private Values() {}

  public static Value[] of(Value a) {
    return new Value[] {a};
  }

  public static Value[] of(Value a, Value b) {
    return new Value[] {a, b};
  }

  public static Value[] of(Value a, Value b, Value c) {
    return new Value[] {a, b, c};
  }

  public static Value[] of(Value a, Value b, Value c, Value d) {
    return new Value[] {a, b, c, d};
  }

  public static Value[] of(Value a, Value b, Value c, Value d, Value e) {
    return new Value[] {a, b, c, d, e};
  }

  public static Value[] of(Value a, Value b, Value c, Value d, Value e, Value f) {
    return new Value[] {a, b, c, d, e, f};
  }

  /** The values from one index up to another. */
  public static Value[] slice(Value[] values, int from, int to) {
    return from == to ? NONE : copy(values, from, to - from, to - from);
  }

  /** A new array with room for {@code capacity} values, the first {@code count} from another. */
  public static Value[] copy(@Nullable Value[] values, int from, int count, int capacity) {
    Value[] copy = new Value[capacity];
    move(values, from, copy, 0, count);
    return copy;
  }

  /** As {@link System#arraycopy}, between two different arrays. */
  public static void move(
      @Nullable Value[] source, int from, @Nullable Value[] target, int at, int count) {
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
