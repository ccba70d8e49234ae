package org.cloverfield.stdlib.containers;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A mutable container with keys. It owns a {@link DictValue}, so a change is made in place and a
 * snapshot is that dict itself.
 */
abstract sealed class KeyedContainer extends Container permits MutableMap, Struct {
  private DictValue entries;

  KeyedContainer(DictValue entries) {
    this.entries = entries;
  }

  @Override
  public final DictValue contents() {
    entries = entries.builtIn(Dialect.CLF).shared();
    return entries;
  }

  @Override
  public final long count() {
    return entries.size();
  }

  @Override
  public final boolean isKeyed() {
    return true;
  }

  @Override
  public final boolean isMutable() {
    return true;
  }

  @Override
  public final @Nullable Value lookUp(Value key) {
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
}
