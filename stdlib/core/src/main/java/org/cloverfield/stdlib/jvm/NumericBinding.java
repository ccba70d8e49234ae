package org.cloverfield.stdlib.jvm;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A static method as a handle on unboxed numbers, which compiled code calls directly. */
final class NumericBinding {
  private static final MethodHandle FITS_INT =
      NumericCall.find(NumericCall.class, "fitsInt", boolean.class, long.class);
  private static final MethodHandle RETHROW =
      NumericCall.find(NumericBinding.class, "rethrow", long.class, Bridge.class, Throwable.class);

  private NumericBinding() {}

  /** Does the work of {@link Bindable#bind}, where the first arguments are constant. */
  static @Nullable MethodHandle bind(
      Bridge bridge, Overloads methods, List<Value> leading, List<Class<?>> types) {
    if (leading.size() + types.size() > NumericCall.MOST_ARGUMENTS) {
      return null;
    }
    List<Object> constants = new ArrayList<>();
    List<Class<?>> all = new ArrayList<>();
    for (Value word : leading) {
      Kind kind = Kind.of(word);
      if (!NumericCall.KINDS.contains(kind)) {
        return null;
      }
      constants.add(
          kind == Kind.REAL ? (Object) word.asNumber().toDouble() : (Object) word.asLong());
      all.add(kind == Kind.REAL ? double.class : long.class);
    }
    all.addAll(types);
    MethodHandle call = dispatch(methods, all, new Kind[all.size()], 0, new HashMap<>());
    if (call == null) {
      return null;
    }
    MethodHandle handler =
        RETHROW
            .bindTo(bridge)
            .asType(MethodType.methodType(call.type().returnType(), Throwable.class));
    return MethodHandles.insertArguments(
        MethodHandles.catchException(call, Throwable.class, handler), 0, constants.toArray());
  }

  /**
   * An integer may choose its overload by its size, so each is tested in turn from {@code at} on.
   */
  private static @Nullable MethodHandle dispatch(
      Overloads methods,
      List<Class<?>> types,
      Kind[] kinds,
      int at,
      Map<MethodHandle, MethodHandle> leaves) {
    if (at == kinds.length) {
      return leaf(methods, types, kinds, leaves);
    }
    kinds[at] = types.get(at) == double.class ? Kind.REAL : Kind.INT;
    MethodHandle narrow = dispatch(methods, types, kinds, at + 1, leaves);
    if (narrow == null || types.get(at) == double.class) {
      return narrow;
    }
    kinds[at] = Kind.LONG;
    MethodHandle wide = dispatch(methods, types, kinds, at + 1, leaves);
    if (wide == null || !wide.type().equals(narrow.type())) {
      return null;
    }
    MethodHandle test = MethodHandles.dropArguments(FITS_INT, 0, types.subList(0, at));
    return wide.equals(narrow) ? wide : MethodHandles.guardWithTest(test, narrow, wide);
  }

  /** The same overload always gives the same handle. */
  private static @Nullable MethodHandle leaf(
      Overloads methods,
      List<Class<?>> types,
      Kind[] kinds,
      Map<MethodHandle, MethodHandle> leaves) {
    MethodHandle target;
    try {
      target = methods.numericHandle(null, kinds);
    } catch (ScriptError noOverload) {
      return null;
    }
    if (target == null || NumericCall.carrierOf(target.type().returnType()) == Object.class) {
      return null;
    }
    MethodType type =
        MethodType.methodType(NumericCall.carrierOf(target.type().returnType()), types);
    return leaves.computeIfAbsent(
        target, _ -> MethodHandles.explicitCastArguments(target.bindTo(null), type));
  }

  /** Reached through {@link #RETHROW}. */
  static long rethrow(Bridge bridge, Throwable thrown) {
    throw bridge.failure(thrown);
  }
}
