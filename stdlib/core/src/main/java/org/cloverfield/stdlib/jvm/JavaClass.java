package org.cloverfield.stdlib.jvm;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The public members of one class that scripts have asked for. */
final class JavaClass {
  /** Their static methods, given numbers and strings, cannot reach a script's callback. */
  private static final Set<Class<?>> SELF_CONTAINED =
      Set.of(
          Math.class,
          StrictMath.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          Character.class,
          Boolean.class);

  final Class<?> type;
  private final Bridge bridge;
  private final Map<String, Overloads> staticMethods = new HashMap<>();
  private final Map<String, Overloads> instanceMethods = new HashMap<>();
  private final Map<String, Field> fields = new HashMap<>();
  private @Nullable Overloads constructors;

  JavaClass(Bridge bridge, Class<?> type) {
    this.bridge = bridge;
    this.type = type;
  }

  Overloads methods(String name, boolean isStatic) {
    Map<String, Overloads> table = isStatic ? staticMethods : instanceMethods;
    Overloads known = table.get(name);
    if (known == null) {
      try {
        known = new Overloads(bridge, type, name, findMethods(name, isStatic));
      } catch (LinkageError unusable) {
        throw bridge.failure(unusable);
      }
      table.put(name, known);
    }
    return known;
  }

  /** The static methods that a word names, if no call to them can run a script; else null. */
  @Nullable Overloads pureMethods(@Nullable Value name) {
    if (!(name instanceof Text) || !SELF_CONTAINED.contains(type)) {
      return null;
    }
    try {
      Overloads methods = methods(name.toString(), true);
      return methods.takeOnlyScalars() ? methods : null;
    } catch (ScriptError leftToTheCall) {
      return null;
    }
  }

  private List<Executable> findMethods(String name, boolean isStatic) {
    Map<List<Class<?>>, Method> found = new HashMap<>();
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name) && Modifier.isStatic(method.getModifiers()) == isStatic) {
        found.merge(List.of(method.getParameterTypes()), method, JavaClass::nearer);
      }
    }
    if (found.isEmpty()) {
      throw missing(isStatic ? "static method" : "method", name);
    }
    return new ArrayList<>(found.values());
  }

  /** Of two methods with the same parameters, the one that Java would call. */
  private static Method nearer(Method one, Method other) {
    boolean hidden =
        Modifier.isStatic(one.getModifiers())
            && one.getDeclaringClass().isAssignableFrom(other.getDeclaringClass());
    return hidden || one.isBridge() ? other : one;
  }

  Overloads constructors() {
    if (constructors == null) {
      try {
        List<Executable> found = List.<Executable>of(type.getConstructors());
        if (found.isEmpty() || Modifier.isAbstract(type.getModifiers())) {
          throw new ScriptError(
              type.getTypeName() + " is abstract or has no public constructor",
              "CLOVER",
              "JAVA",
              "MEMBER");
        }
        constructors = new Overloads(bridge, type, type.getSimpleName(), found);
      } catch (LinkageError unusable) {
        throw bridge.failure(unusable);
      }
    }
    return constructors;
  }

  Field field(String name, boolean mustBeStatic) {
    Field field = fields.get(name);
    try {
      field = field != null ? field : type.getField(name);
    } catch (NoSuchFieldException absent) {
      throw missing("field", name);
    } catch (LinkageError unusable) {
      throw bridge.failure(unusable);
    }
    fields.put(name, field);
    if (mustBeStatic && !Modifier.isStatic(field.getModifiers())) {
      throw missing("static field", name);
    }
    return field;
  }

  private ScriptError missing(String what, String name) {
    return new ScriptError(
        type.getTypeName() + " has no public " + what + " \"" + name + "\"",
        "CLOVER",
        "JAVA",
        "MEMBER");
  }
}
