package org.cloverfield.stdlib.jvm;

import org.cloverfield.runtime.value.Foreign;

/** Any object that is no container, or one that {@code java cast} has given a type. */
final class JavaObject extends Foreign implements Held {
  private final Bridge bridge;
  private final Object object;
  private final Class<?> type;

  JavaObject(Bridge bridge, Object object, Class<?> type) {
    this.bridge = bridge;
    this.object = object;
    this.type = type;
  }

  @Override
  public Object object() {
    return object;
  }

  @Override
  public Class<?> type() {
    return type;
  }

  @Override
  public String toString() {
    return object.getClass().getName() + "#" + bridge.handles.number(object);
  }
}
