package org.cloverfield.stdlib.jvm;

import java.util.Map;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A Java map, as a container. */
final class JavaMap extends Container implements Held {
  private final Bridge bridge;
  private final Map<@Nullable Object, @Nullable Object> map;

  @SuppressWarnings("unchecked")
  JavaMap(Bridge bridge, Object map) {
    this.bridge = bridge;
    this.map = (Map<@Nullable Object, @Nullable Object>) map;
  }

  @Override
  public Object object() {
    return map;
  }

  @Override
  public Value contents() {
    return bridge.guarded(
        () -> {
          DictValue all = DictValue.EMPTY;
          for (Map.Entry<?, ?> entry : map.entrySet()) {
            all = all.put(bridge.toScript(entry.getKey()), bridge.toScript(entry.getValue()));
          }
          return all.shared();
        });
  }

  @Override
  public long count() {
    return bridge.guarded(map::size);
  }

  @Override
  public boolean isKeyed() {
    return true;
  }

  @Override
  public boolean isMutable() {
    return true;
  }

  @Override
  public @Nullable Value lookUp(Value key) {
    bridge.claimThread();
    try {
      Object own = keyFor(key);
      return holds(own) ? bridge.toScript(map.get(own)) : null;
    } catch (RuntimeException thrown) {
      throw bridge.failure(thrown);
    }
  }

  @Override
  public void store(Value key, Value value) {
    bridge.guarded(() -> bridge.toScript(map.put(keyFor(key), Bridge.toJava(value))));
  }

  @Override
  public void remove(Value key) {
    if (lookUp(key) != null) {
      bridge.guarded(() -> bridge.toScript(map.remove(keyFor(key))));
    }
  }

  /**
   * A script cannot tell 5 from "5" or 5L, so it means whichever of them the map has. A new key
   * gets the type of the map's first, where it can.
   */
  private @Nullable Object keyFor(Value key) {
    Object natural = Bridge.toJava(key);
    if (natural == null || Kind.plain(key) instanceof Held || holds(natural)) {
      return natural;
    }
    String text = key.toString();
    Object alike = likeFirstKey(key);
    @Nullable Object[] readings = {
      alike,
      natural instanceof Integer small ? (Object) small.longValue() : null,
      text.length() == 1 ? (Object) text.charAt(0) : null,
      text
    };
    for (Object reading : readings) {
      if (reading != null && holds(reading)) {
        return reading;
      }
    }
    return alike != null ? alike : natural;
  }

  private @Nullable Object likeFirstKey(Value key) {
    Object first = map.isEmpty() ? null : map.keySet().iterator().next();
    if (first == null || first instanceof String) {
      return first == null ? null : key.toString();
    }
    try {
      return switch (first) {
        case Enum<?> constant -> Conversion.apply(null, key, constant.getDeclaringClass());
        case Number _, Character _, Boolean _ -> Conversion.apply(null, key, first.getClass());
        default -> null;
      };
    } catch (ScriptError unlike) {
      return null;
    }
  }

  private boolean holds(@Nullable Object key) {
    try {
      return map.containsKey(key);
    } catch (ClassCastException ofAnotherType) {
      return false;
    }
  }

  @Override
  public void requireOrder() {
    throw JavaObject.unordered(object());
  }

  @Override
  public boolean isOwnPrefix() {
    return false;
  }

  @Override
  public String noun() {
    return "Java map";
  }
}
