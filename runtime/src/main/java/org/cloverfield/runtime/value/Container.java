package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * A container other than a list or a dict. It stands for its contents, so every command that reads
 * a list or a dict reads it; selectors, {@code llength}, {@code lindex} and loops ask it directly.
 */
public abstract non-sealed class Container extends Indirect {
  protected Container() {}

  /** A list or a dict of what it holds now. */
  public abstract Value contents();

  public abstract long count();

  /** What a message calls it. */
  public String noun() {
    return "container";
  }

  /** Whether it has keys, as a dict has, and not positions. */
  public abstract boolean isKeyed();

  /** Whether it has identity and can change. Inside a list, such a one prints as a reference. */
  public abstract boolean isMutable();

  /** The element at a position below {@link #count}, if it is not keyed. */
  public Value at(long position) {
    return asList().get((int) position);
  }

  /** The value of a key, or null, if it is keyed. */
  public @Nullable Value lookUp(Value key) {
    return asDict().get(key);
  }

  /** Changes an element in place, or throws if that is not allowed. */
  public abstract void store(Value key, Value value);

  /** Removes an element in place, or throws if that is not allowed. */
  public abstract void remove(Value key);

  @Override
  final Value target() {
    return contents();
  }
}
