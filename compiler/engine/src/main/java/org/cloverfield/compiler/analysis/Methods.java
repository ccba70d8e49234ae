package org.cloverfield.compiler.analysis;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.access.Places;
import org.cloverfield.runtime.access.Slots;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Finds the static method that an instruction calls. */
public final class Methods {

  private static final Map<List<Object>, Method> FOUND = new ConcurrentHashMap<>();

  private Methods() {}

  /** Whether a parameter is supplied by the running code, and takes no operand. */
  public static boolean isSupplied(Class<?> type) {
    return type == Interp.class
        || type == Registers.class
        || type == Frame.class
        || type == Namespace.class
        || type == Dialect.class
        || type == CallContext.class
        || type == boolean.class;
  }

  /** The overload for this many operands, whose index is a {@code long} or a value. */
  public static Method of(Op op, int operandCount, boolean longIndex) {
    return Objects.requireNonNull(
        find(op.owner(), op.method(), operandCount, longIndex), op.name());
  }

  /** Whether an instruction's method is given anything that only a frame has. */
  static boolean seesFrame(Op op, int operandCount) {
    for (Class<?> type : of(op, operandCount, false).getParameterTypes()) {
      if (isSupplied(type) && type != Interp.class && type != Dialect.class) {
        return true;
      }
    }
    return false;
  }

  /**
   * For an instruction whose first operand is a variable: the method that takes its slot, if there
   * is one.
   */
  public static @Nullable Method onSlot(Op op, int operandCount) {
    return op.owner() == Places.class ? find(Slots.class, op.method(), operandCount, false) : null;
  }

  /** For a call: the method that is ready for a generator's frame. */
  public static Method pausing(Op op, int operandCount) {
    return Objects.requireNonNull(find(op.owner(), op.method() + "Pausing", operandCount, false));
  }

  private static @Nullable Method find(
      Class<?> owner, String name, int operandCount, boolean longIndex) {
    List<Object> key = List.of(owner, name, Math.min(operandCount, 5), longIndex);
    Method method = FOUND.get(key);
    if (method == null && (method = search(owner, name, operandCount, longIndex)) != null) {
      FOUND.put(key, method);
    }
    return method;
  }

  private static @Nullable Method search(
      Class<?> owner, String name, int operandCount, boolean longIndex) {
    Method variadic = null;
    for (Method method : owner.getDeclaredMethods()) {
      if (!method.getName().equals(name) || !Modifier.isPublic(method.getModifiers())) {
        continue;
      }
      List<Class<?>> types = new ArrayList<>();
      for (Class<?> type : method.getParameterTypes()) {
        if (!isSupplied(type)) {
          types.add(type);
        }
      }
      if (types.contains(Value[].class)) {
        variadic = method;
      } else if (types.size() == operandCount && types.contains(long.class) == longIndex) {
        return method;
      }
    }
    return variadic;
  }

  /** The shape of what a method returns. A truth is a long. */
  static Shape resultOf(Method method) {
    Class<?> type = method.getReturnType();
    return type == long.class || type == boolean.class ? Shape.LONG : Shape.BOXED;
  }
}
