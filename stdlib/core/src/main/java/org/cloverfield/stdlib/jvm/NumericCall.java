package org.cloverfield.stdlib.jvm;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A linked call whose arguments are a few numbers, which are passed with no array and no boxing.
 *
 * <p>The <em>shape</em> of a call is the kinds of its numbers, two bits for each after a leading 1.
 * Every linked call has one type: a receiver and {@link #MOST_ARGUMENTS} longs, where a double
 * travels as its bits.
 */
final class NumericCall {
  static final int NO_SHAPE = 0;

  static final int MOST_ARGUMENTS = 3;
  static final List<Kind> KINDS = List.of(Kind.INT, Kind.LONG, Kind.REAL);
  private static final MethodHandle FROM_BITS =
      find(Double.class, "longBitsToDouble", double.class, long.class);
  private static final MethodHandle BOX_INTEGER = find(Int.class, "of", Int.class, long.class);
  private static final MethodHandle BOX_REAL = find(Real.class, "of", Real.class, double.class);

  /** Stands for a shape whose numbers need converting. */
  static final NumericCall NONE = new NumericCall(MethodHandles.identity(Object.class));

  private final MethodHandle handle;
  private final boolean returnsNothing;
  private final int reals;

  /** Takes a handle whose parameters are a receiver, and then ints, longs and doubles. */
  NumericCall(MethodHandle target) {
    Class<?> result = target.type().returnType();
    int count = target.type().parameterCount() - 1;
    MethodHandle call = target;
    int realBits = 0;
    for (int i = 0; i < count; i++) {
      if (target.type().parameterType(i + 1) == double.class) {
        call = MethodHandles.filterArguments(call, i + 1, FROM_BITS);
        realBits |= 1 << i;
      }
    }
    call = MethodHandles.explicitCastArguments(call, typeWithLongs(carrierOf(result), count));
    if (carrierOf(result) != Object.class) {
      call = MethodHandles.filterReturnValue(call, isReal(result) ? BOX_REAL : BOX_INTEGER);
    }
    handle =
        MethodHandles.dropArguments(
                call, count + 1, Collections.<Class<?>>nCopies(MOST_ARGUMENTS - count, long.class))
            .asType(typeWithLongs(Object.class, MOST_ARGUMENTS));
    returnsNothing = result == void.class;
    reals = realBits;
  }

  private static MethodType typeWithLongs(Class<?> result, int count) {
    return MethodType.methodType(result, Collections.nCopies(count, long.class))
        .insertParameterTypes(0, Object.class);
  }

  private static boolean isReal(Class<?> type) {
    return type == double.class || type == float.class;
  }

  /** How a result of a type travels. A character is text to a script. */
  static Class<?> carrierOf(Class<?> type) {
    boolean number = type.isPrimitive() && type != void.class && type != char.class;
    return !number ? Object.class : isReal(type) ? double.class : long.class;
  }

  /** The shape of the words from {@code first} on. */
  static int shapeOf(Value[] words, int first) {
    if (words.length - first > MOST_ARGUMENTS) {
      return NO_SHAPE;
    }
    int shape = 1;
    for (int i = first; i < words.length; i++) {
      if (words[i] instanceof Int integer) {
        shape = shape << 2 | (fitsInt(integer.value) ? 0 : 1);
      } else if (words[i] instanceof Real) {
        shape = shape << 2 | 2;
      } else {
        return NO_SHAPE;
      }
    }
    return shape;
  }

  static Kind[] kindsOf(int shape) {
    Kind[] kinds = new Kind[(Integer.SIZE - Integer.numberOfLeadingZeros(shape)) / 2];
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = KINDS.get(shape >> 2 * (kinds.length - 1 - i) & 3);
    }
    return kinds;
  }

  Value call(Bridge bridge, @Nullable Object receiver, Value[] words, int first) {
    Object result;
    try {
      result =
          (Object)
              handle.invokeExact(
                  receiver, bits(words, first, 0), bits(words, first, 1), bits(words, first, 2));
    } catch (Throwable thrown) {
      throw bridge.failure(thrown);
    }
    return result instanceof Numeric number
        ? number
        : returnsNothing ? Text.EMPTY : bridge.toScript(result);
  }

  private long bits(Value[] words, int first, int position) {
    if (first + position >= words.length) {
      return 0;
    }
    Value word = words[first + position];
    return (reals >> position & 1) == 0
        ? ((Int) word).value
        : Double.doubleToRawLongBits(((Numeric) word).toDouble());
  }

  static boolean fitsInt(long value) {
    return value == (int) value;
  }

  static MethodHandle find(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findStatic(owner, name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError(name + " is missing", missing);
    }
  }
}
