package org.cloverfield.stdlib.containers;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A mutable map in insertion order, and the {@code map} ensemble. It owns a {@link DictValue}, so a
 * change is made in place and a snapshot is that dict itself.
 */
@Safe
final class MutableMap extends Container {
  private DictValue entries;

  private MutableMap(DictValue entries) {
    this.entries = entries;
  }

  @Override
  public DictValue contents() {
    entries = entries.builtIn(Dialect.CLF).shared();
    return entries;
  }

  @Override
  public long count() {
    return entries.size();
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
    Value known = settled(key);
    return entries.get(known);
  }

  @Override
  public void store(Value key, Value value) {
    Value known = settled(key);
    entries = entries.put(known, value);
  }

  @Override
  public void remove(Value key) {
    Value known = settled(key);
    entries = entries.remove(known);
  }

  /**
   * Printing a key may read or change this very container, so that is done before anything else.
   */
  private static Value settled(Value key) {
    return key instanceof Numeric ? key : key.asText();
  }

  private static MutableMap map(Value value) {
    return Access.expect(MutableMap.class, "map", value);
  }

  @Builtin(
      name = "::clover::map create",
      usage = "?dict?",
      summary = "Makes a mutable map.",
      example = "set m [map create (a 1)]; getx $m a => 1",
      effect = ISOLATED)
  static Value create(@Nullable DictValue entries) {
    return new MutableMap(entries == null ? DictValue.EMPTY : entries.shared());
  }

  @Builtin(
      name = "::clover::map contents",
      usage = "map",
      summary = "Takes a snapshot, as a dict.",
      example = "map contents [map create (a 1)] => a 1",
      effect = ISOLATED)
  static DictValue contentsOf(Value map) {
    return map(map).contents();
  }

  @Builtin(
      name = "::clover::map isa",
      usage = "value",
      summary = "Tests for a map.",
      example = "map isa [map create] => 1",
      effect = ISOLATED)
  static boolean isa(Value value) {
    return Indirect.unwrap(value) instanceof MutableMap;
  }

  @Builtin(
      name = "::clover::map keys",
      usage = "map",
      summary = "Lists the keys in insertion order.",
      example = "map keys [map create (a 1 b 2)] => a b",
      effect = ISOLATED)
  static ListValue keys(Value map) {
    Value[] pairs = map(map).contents().toArray();
    Value[] keys = new Value[pairs.length / 2];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = pairs[i * 2];
    }
    return ListValue.of(keys);
  }

  @Builtin(
      name = "::clover::map exists",
      usage = "map key",
      summary = "Tests for a key.",
      example = "map exists [map create (a 1)] b => 0",
      effect = ISOLATED)
  static boolean exists(Value map, Value key) {
    return map(map).lookUp(key) != null;
  }

  @Builtin(
      name = "::clover::map remove",
      usage = "map ?key ...?",
      summary = "Removes keys in place.",
      example = "set m [map create (a 1 b 2)]; map remove $m a; map keys $m => b",
      effect = ISOLATED)
  static void removeKeys(Value value, Value... keys) {
    MutableMap map = map(value);
    for (Value key : keys) {
      map.remove(key);
    }
  }

  @Override
  public String noun() {
    return "map";
  }
}
