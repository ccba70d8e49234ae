package org.cloverfield.compiler.analysis;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Value;

/** Finds the static method that an instruction calls. */
public final class Methods {

  private static final Map<List<Object>, Method> FOUND = new ConcurrentHashMap<>();

  private Methods() {}

  /** Whether a parameter is supplied by the running code, and takes no operand. */
  public static boolean isSupplied(Class<?> type) {
    return type == Interp.class
        || type == Frame.class
        || type == Namespace.class
        || type == Dialect.class
        || type == CallContext.class
        || type == int.class;
  }

  /** The overload for this many operands, whose index is a {@code long} or a value. */
  public static Method of(Op op, int operandCount, boolean longIndex) {
    List<Object> key = List.of(op, Math.min(operandCount, 5), longIndex);
    Method method = FOUND.get(key);
    if (method == null) {
      method = search(op, op.method(), operandCount, longIndex);
      FOUND.put(key, method);
    }
    return method;
  }

  /** The method for an opaque instruction that {@link FrameNeeds} lets run blind. */
  public static Method blind(Instruction instruction, boolean frameless) {
    String name =
        switch (instruction.op) {
          case CALL_LIST -> "invokeListFrameless";
          case NAMED_PLACE -> "namedBeyondFrame";
          default -> frameless ? "linkFrameless" : instruction.op.method();
        };
    return search(instruction.op, name, instruction.operands.length, false);
  }

  private static Method search(Op op, String name, int operandCount, boolean longIndex) {
    Method variadic = null;
    for (Method method : op.owner().getDeclaredMethods()) {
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
    return Objects.requireNonNull(variadic, op.name());
  }

  /** The shape of what a method returns. A truth is a long. */
  static Shape resultOf(Method method) {
    Class<?> type = method.getReturnType();
    return type == long.class || type == boolean.class ? Shape.LONG : Shape.BOXED;
  }
}
