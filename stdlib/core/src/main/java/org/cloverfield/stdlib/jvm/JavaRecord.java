package org.cloverfield.stdlib.jvm;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A Java record, as a container whose keys are its components. */
final class JavaRecord extends Container implements Held {
  /** Each class's accessors by name, or none if its module keeps them from us. */
  private static final ClassValue<Map<String, Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
          Map<String, Method> accessors = new LinkedHashMap<>();
          for (RecordComponent component : type.getRecordComponents()) {
            Method accessor = component.getAccessor();
            if (!accessor.trySetAccessible()) {
              return Map.of();
            }
            accessors.put(component.getName(), accessor);
          }
          return accessors;
        }
      };

  private final Bridge bridge;
  private final Object record;
  private final Map<String, Method> accessors;

  JavaRecord(Bridge bridge, Object record) {
    this.bridge = bridge;
    this.record = record;
    this.accessors = ACCESSORS.get(record.getClass());
  }

  static boolean isReadable(Class<?> type) {
    return !ACCESSORS.get(type).isEmpty();
  }

  @Override
  public Object object() {
    return record;
  }

  private Value read(Method accessor) {
    try {
      return bridge.toScript(accessor.invoke(record));
    } catch (ReflectiveOperationException failure) {
      throw bridge.failure(Objects.requireNonNullElse(failure.getCause(), failure));
    }
  }

  @Override
  public Value contents() {
    DictValue all = DictValue.EMPTY;
    for (Map.Entry<String, Method> component : accessors.entrySet()) {
      all = all.put(component.getKey(), read(component.getValue()));
    }
    return all.shared();
  }

  @Override
  public @Nullable Value lookUp(Value key) {
    Method accessor = accessors.get(key.toString());
    return accessor == null ? null : read(accessor);
  }

  @Override
  public long count() {
    return accessors.size();
  }

  @Override
  public boolean isKeyed() {
    return true;
  }

  @Override
  public boolean isMutable() {
    return false;
  }

  @Override
  public void store(Value key, Value value) {
    throw readOnly();
  }

  @Override
  public void remove(Value key) {
    throw readOnly();
  }

  private static ScriptError readOnly() {
    return new ScriptError("Java records are read-only", "CLOVER", "CONTAINER", "READONLY");
  }

  @Override
  public void requireOrder() {
    throw JavaObject.unordered(record);
  }

  @Override
  public String noun() {
    return "Java record";
  }
}
