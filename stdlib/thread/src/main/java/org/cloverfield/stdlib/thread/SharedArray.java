package org.cloverfield.stdlib.thread;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The array of one name, which may not exist. It is used only under its lock. */
final class SharedArray {
  private final Mutex lock = new Mutex(Mutex.Type.RECURSIVE);
  private final String name;
  private volatile @Nullable Map<String, SharedValue> elements;

  /** Whether it has left the registry, while others waited for its lock. */
  private boolean retired;

  private SharedArray(String name) {
    this.name = name;
  }

  static Value using(Interp interp, String name, Function<SharedArray, Value> work) {
    Map<String, SharedArray> arrays = Registry.of(interp).arrays;
    while (true) {
      SharedArray array = arrays.computeIfAbsent(name, SharedArray::new);
      array.lock.lock(interp);
      try {
        if (!array.retired) {
          return work.apply(array);
        }
      } finally {
        if (!array.exists() && array.lock.holds() == 1) {
          array.retired = true;
          arrays.remove(name, array);
        }
        array.lock.unlock();
      }
    }
  }

  boolean exists() {
    return elements != null;
  }

  /** Its elements, which are none if it does not exist. */
  Map<String, SharedValue> view() {
    return elements instanceof Map<String, SharedValue> present ? present : Map.of();
  }

  /** Its elements, which it makes exist. */
  Map<String, SharedValue> obtain() {
    Map<String, SharedValue> present = elements;
    if (present == null) {
      present = new LinkedHashMap<>();
      elements = present;
    }
    return present;
  }

  private void requireExisting() {
    if (!exists()) {
      throw new ScriptError("\"" + name + "\" is not a thread shared array");
    }
  }

  SharedValue get(String key) {
    requireExisting();
    if (view().get(key) instanceof SharedValue value) {
      return value;
    }
    throw new ScriptError("no key " + name + "(" + key + ")");
  }

  SharedValue remove(String key) {
    SharedValue value = get(key);
    obtain().remove(key);
    return value;
  }

  void delete() {
    requireExisting();
    elements = null;
  }
}
