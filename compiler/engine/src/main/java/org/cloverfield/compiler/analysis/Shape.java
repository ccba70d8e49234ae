package org.cloverfield.compiler.analysis;

import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** How compiled code holds a value. */
public enum Shape {
  LONG,
  DOUBLE,
  BOXED;

  /** The shape that holds everything of these {@link Seen} kinds, or null if nothing was seen. */
  public static @Nullable Shape ofSeen(int seen) {
    if (seen == 0) {
      return null;
    }
    return seen == Seen.INT ? LONG : seen == Seen.REAL ? DOUBLE : BOXED;
  }

  /** The shape that a Java type holds. */
  public static Shape of(Class<?> type) {
    return type == long.class ? LONG : type == double.class ? DOUBLE : BOXED;
  }

  /** The shape that holds both. Null is no value yet. */
  static @Nullable Shape join(@Nullable Shape a, @Nullable Shape b) {
    return a == null || a == b ? b : b == null ? a : BOXED;
  }

  public Class<?> type() {
    return this == LONG ? long.class : this == DOUBLE ? double.class : Value.class;
  }
}
