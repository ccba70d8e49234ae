package org.cloverfield.compiler.ir;

import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The kinds of value that the interpreter has seen somewhere, as a set of bits. */
public final class Seen {
  public static final int INT = 1;
  public static final int REAL = 2;
  public static final int BIG = 4;
  public static final int OTHER = 8;

  private Seen() {}

  /** The kind of the value itself. Text is other, as it must keep its spelling. */
  public static int exactly(@Nullable Value value) {
    if (value instanceof Int) {
      return INT;
    }
    if (value instanceof Real real) {
      return Double.isNaN(real.value) ? OTHER : REAL;
    }
    return value instanceof BigInt ? BIG : OTHER;
  }

  /** The kind of number that the value is or spells. */
  public static int asNumber(@Nullable Value value) {
    if (value instanceof Int) {
      return INT;
    }
    return exactly(value instanceof Text text ? text.asNumberOrNull() : value);
  }
}
