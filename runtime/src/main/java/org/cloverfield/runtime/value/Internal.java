package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** State of the engine that is kept where values are, such as in a register. No script sees one. */
public abstract non-sealed class Internal extends Value {
  protected Internal() {}

  @Override
  public String toString() {
    return "<" + getClass().getSimpleName() + ">";
  }

  @Override
  public final @Nullable Numeric asNumberOrNull() {
    return null;
  }

  @Override
  public final boolean isEmpty() {
    return false;
  }
}
