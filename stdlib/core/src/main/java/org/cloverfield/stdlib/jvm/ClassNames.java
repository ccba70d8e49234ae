package org.cloverfield.stdlib.jvm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The classes that one interpreter has named, by the names that it used or imported. */
final class ClassNames {
  private static final List<Class<?>> PRIMITIVES =
      List.of(
          boolean.class,
          byte.class,
          char.class,
          short.class,
          int.class,
          long.class,
          float.class,
          double.class);

  private final Bridge bridge;
  private final Map<String, JavaClass> known = new HashMap<>();
  private final Map<String, Class<?>> imported = new HashMap<>();

  private @Nullable Runnable changed;

  private ClassNames(Interp interp) {
    bridge = Bridge.of(interp);
  }

  static ClassNames of(Interp interp) {
    return interp.service(ClassNames.class, ClassNames::new);
  }

  /** Sets what to do when a name that has been used comes to mean another class. */
  void onChange(Runnable action) {
    changed = action;
  }

  void addImport(Class<?> type) {
    String name = type.getSimpleName();
    Class<?> before = search(name);
    imported.put(name, type);
    if (before != null && before != type) {
      known.clear();
      if (changed != null) {
        changed.run();
      }
    }
  }

  /** The class that a value names, or is. */
  JavaClass find(Value value) {
    if (!(value instanceof Text)
        && Indirect.unwrap(value) instanceof Held held
        && held.object() instanceof Class<?> type) {
      return bridge.classOf(type);
    }
    String name = value.toString();
    JavaClass found = known.get(name);
    if (found == null) {
      try {
        Class<?> type = search(name);
        if (type == null) {
          throw new ScriptError(
              "unknown Java class \"" + name + "\"", "CLOVER", "JAVA", "CLASS", name);
        }
        found = bridge.classOf(type);
      } catch (LinkageError | UnsupportedOperationException unusable) {
        throw bridge.failure(unusable);
      }
      known.put(name, found);
    }
    return found;
  }

  private @Nullable Class<?> search(String name) {
    if (name.endsWith("[]")) {
      Class<?> element = search(name.substring(0, name.length() - 2));
      return element == null ? null : element.arrayType();
    }
    int dot = name.lastIndexOf('.');
    if (dot >= 0) {
      Class<?> type = load(name);
      Class<?> outer = type != null ? null : search(name.substring(0, dot));
      return outer == null ? type : load(outer.getName() + "$" + name.substring(dot + 1));
    }
    for (Class<?> primitive : PRIMITIVES) {
      if (primitive.getName().equals(name)) {
        return primitive;
      }
    }
    Class<?> type = imported.containsKey(name) ? imported.get(name) : load(name);
    return type != null ? type : load("java.lang." + name);
  }

  private @Nullable Class<?> load(String name) {
    try {
      return Class.forName(name, false, bridge.loader());
    } catch (ClassNotFoundException missing) {
      return null;
    }
  }
}
