package org.cloverfield.stdlib.jvm;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Turns a script's value into one of a given Java type. Nothing is cut off to make it fit. */
final class Conversion {
  private static final ClassValue<Boolean> FUNCTIONAL =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          Set<String> missing = new HashSet<>();
          for (Method method : type.getMethods()) {
            if (Modifier.isAbstract(method.getModifiers()) && !isObjects(method)) {
              missing.add(method.getName() + method.getParameterCount());
            }
          }
          return missing.size() == 1;
        }
      };

  private Conversion() {}

  private static boolean isObjects(Method method) {
    return method.getParameterCount() == 0
        ? method.getName().equals("toString") || method.getName().equals("hashCode")
        : method.getName().equals("equals") && method.getParameterCount() == 1;
  }

  /** Whether a command can stand for the type. Iterable and Comparable mean data. */
  static boolean isCallback(Class<?> type) {
    return type.isInterface()
        && !type.isSealed()
        && !type.isAnnotation()
        && type != Iterable.class
        && type != Comparable.class
        && FUNCTIONAL.get(type);
  }

  static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  static Class<?> unboxed(Class<?> type) {
    return MethodType.methodType(type).unwrap().returnType();
  }

  /** Converts a value, or throws. Without an interpreter there are no callbacks or class names. */
  static @Nullable Object apply(@Nullable Interp interp, Value value, Class<?> type) {
    Value plain = Kind.plain(value);
    Object kind = Kind.ofArgument(plain);
    if (Kind.cost(kind, type) == Kind.NEVER) {
      throw mismatch(describe(kind), type);
    }
    return applyFitting(interp, plain, kind, type);
  }

  /** As {@link #apply}, for a plain value whose kind is known to fit. */
  static @Nullable Object applyFitting(
      @Nullable Interp interp, Value plain, Object kind, Class<?> type) {
    if (!(kind instanceof Kind own)) {
      return ((Held) plain).object();
    }
    if (own == Kind.NULL) {
      return null;
    }
    Object scalar = scalar(plain, type);
    if (scalar != null) {
      return scalar;
    }
    if (type.isAssignableFrom(own.natural())) {
      return Bridge.toJava(plain);
    }
    if (type.isAssignableFrom(String.class)) {
      return plain.toString();
    }
    if (type.isArray()) {
      return array(interp, plain, type.getComponentType());
    }
    if (type.isAssignableFrom(ArrayList.class)) {
      return Bridge.elements(plain);
    }
    if (type == Set.class) {
      return new LinkedHashSet<@Nullable Object>(Bridge.elements(plain));
    }
    if (type == Map.class) {
      return Bridge.entries(plain);
    }
    if (type.isEnum()) {
      return constant(plain.toString(), type);
    }
    if (interp == null) {
      throw mismatch(own.noun, type);
    }
    return type == Class.class
        ? ClassNames.of(interp).find(plain).type
        : Callback.of(interp, plain, type);
  }

  private static @Nullable Object scalar(Value value, Class<?> type) {
    if (type == int.class || type == Integer.class) {
      return (int) integer(value, Integer.MIN_VALUE, Integer.MAX_VALUE, type);
    }
    if (type == double.class || type == Double.class) {
      return value.asNumber().toDouble();
    }
    if (type == long.class || type == Long.class) {
      return integer(value, Long.MIN_VALUE, Long.MAX_VALUE, type);
    }
    if (type == String.class) {
      return value.toString();
    }
    if (type == boolean.class || type == Boolean.class) {
      return value.asBoolean();
    }
    if (type == float.class || type == Float.class) {
      return (float) value.asNumber().toDouble();
    }
    if (type == short.class || type == Short.class) {
      return (short) integer(value, Short.MIN_VALUE, Short.MAX_VALUE, type);
    }
    if (type == byte.class || type == Byte.class) {
      return (byte) integer(value, Byte.MIN_VALUE, 0xFF, type);
    }
    if (type == char.class || type == Character.class) {
      if (value.toString().length() != 1) {
        throw mismatch("\"" + value + "\"", type);
      }
      return value.toString().charAt(0);
    }
    if (type == BigInteger.class) {
      return value.asInteger().toBigInteger();
    }
    if (type == BigDecimal.class) {
      return decimal(value);
    }
    return type == Number.class ? Bridge.toJava(value.asNumber()) : null;
  }

  private static BigDecimal decimal(Value value) {
    try {
      return value.asNumber() instanceof Real
          ? new BigDecimal(value.toString().strip())
          : new BigDecimal(value.asInteger().toBigInteger());
    } catch (NumberFormatException notFinite) {
      throw mismatch(value.toString(), BigDecimal.class);
    }
  }

  private static long integer(Value value, long least, long most, Class<?> type) {
    if (value.asInteger() instanceof Int small && small.value >= least && small.value <= most) {
      return small.value;
    }
    throw mismatch(value.toString(), type);
  }

  private static Object array(@Nullable Interp interp, Value value, Class<?> element) {
    if (value instanceof Aggregate || (element != byte.class && element != char.class)) {
      return array(interp, value.asList().toArray(), 0, element);
    }
    return element == byte.class ? value.asBytes().clone() : value.toString().toCharArray();
  }

  /** An array of the values from {@code first} on. */
  static Object array(@Nullable Interp interp, Value[] values, int first, Class<?> element) {
    Object array = Array.newInstance(element, values.length - first);
    for (int i = first; i < values.length; i++) {
      Array.set(array, i - first, apply(interp, values[i], element));
    }
    return array;
  }

  private static Object constant(String name, Class<?> type) {
    List<String> names = new ArrayList<>();
    for (Object constant : type.getEnumConstants()) {
      names.add(((Enum<?>) constant).name());
      if (names.getLast().equals(name)) {
        return constant;
      }
    }
    throw new ScriptError(
        "bad " + type.getSimpleName() + " \"" + name + "\": must be " + Usage.choices(names),
        "CLOVER",
        "JAVA",
        "TYPE");
  }

  static String describe(Object kind) {
    return kind instanceof Kind own ? own.noun : ((Class<?>) kind).getTypeName();
  }

  private static ScriptError mismatch(String given, Class<?> type) {
    return new ScriptError(
        "cannot pass " + given + " as " + type.getTypeName(), "CLOVER", "JAVA", "TYPE");
  }
}
