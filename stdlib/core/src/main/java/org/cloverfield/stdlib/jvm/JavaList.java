package org.cloverfield.stdlib.jvm;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A Java collection or array, as a container. */
final class JavaList extends Container implements Held {
  private final Bridge bridge;
  private final Object object;

  JavaList(Bridge bridge, Object object) {
    this.bridge = bridge;
    this.object = object;
  }

  @Override
  public Object object() {
    return object;
  }

  @SuppressWarnings("unchecked")
  private List<@Nullable Object> list() {
    return (List<@Nullable Object>) object;
  }

  @Override
  public Value contents() {
    ListValue.Builder all = new ListValue.Builder();
    if (object instanceof Collection<?> elements) {
      for (Object element : bridge.guarded(() -> new ArrayList<@Nullable Object>(elements))) {
        all.add(bridge.toScript(element));
      }
    } else {
      for (int i = 0; i < Array.getLength(object); i++) {
        all.add(bridge.toScript(Array.get(object, i)));
      }
    }
    return all.build().shared();
  }

  @Override
  public long count() {
    return object instanceof Collection<?> elements
        ? bridge.guarded(elements::size)
        : Array.getLength(object);
  }

  @Override
  public boolean isKeyed() {
    return false;
  }

  @Override
  public boolean isMutable() {
    return true;
  }

  @Override
  public Value at(long position) {
    int at = (int) position;
    if (!hasPositions()) {
      return bridge.guarded(
          () -> {
            Iterator<?> elements = ((Collection<?>) object).iterator();
            for (int i = 0; i < at; i++) {
              elements.next();
            }
            return bridge.toScript(elements.next());
          });
    }
    return bridge.guarded(
        () -> bridge.toScript(object instanceof List ? list().get(at) : Array.get(object, at)));
  }

  @Override
  public void store(Value key, Value value) {
    int at = position(key);
    if (object instanceof List) {
      Object element = Bridge.toJava(value);
      bridge.guarded(() -> bridge.toScript(list().set(at, element)));
    } else {
      Array.set(object, at, Conversion.apply(null, value, object.getClass().getComponentType()));
    }
  }

  @Override
  public void remove(Value key) {
    if (object.getClass().isArray()) {
      throw new ScriptError("a Java array cannot shrink", "CLOVER", "CONTAINER", "READONLY");
    }
    int at = position(key);
    bridge.guarded(() -> bridge.toScript(list().remove(at)));
  }

  @Override
  public boolean isOwnPrefix() {
    return !hasPositions();
  }

  private boolean hasPositions() {
    return object instanceof List || !(object instanceof Collection);
  }

  private int position(Value index) {
    if (!hasPositions()) {
      throw new ScriptError(
          "a Java collection that is no list is changed by its own methods",
          "CLOVER",
          "CONTAINER",
          "READONLY");
    }
    Value known = index.resolve();
    long size = count();
    long position = Index.resolveWide(known, size - 1);
    if (position < 0 || position >= size) {
      throw Selectors.outOfRange(known, size);
    }
    return (int) position;
  }

  @Override
  public void requireOrder() {
    throw JavaObject.unordered(object());
  }

  @Override
  public String noun() {
    return object instanceof List ? "Java list" : hasPositions() ? "Java array" : "Java collection";
  }
}
