package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * A handle on something outside the language, which lives as long as a value holds it. Its string
 * form is a label that never changes, and does not lead back to it.
 */
public abstract non-sealed class Foreign extends Value {
  protected Foreign() {}

  /** A list of itself, so that {@code {*}$handle} and a command prefix keep the handle. */
  @Override
  public final ListValue asList() {
    return ListValue.of(new Value[] {this});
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
