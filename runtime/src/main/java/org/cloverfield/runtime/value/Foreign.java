package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * A handle on something outside the language, which lives as long as a value holds it. Its string
 * form is most often a label, which does not lead back to it.
 */
public abstract non-sealed class Foreign extends Value {
  protected Foreign() {}

  /** A list of itself, so that {@code {*}$handle} and a command prefix keep the handle. */
  @Override
  public ListValue asList() {
    return ListValue.of(new Value[] {this});
  }

  @Override
  public @Nullable Numeric asNumberOrNull() {
    return null;
  }

  @Override
  public boolean isEmpty() {
    return false;
  }

  /** Whether its string form may change, so that nothing made from that is to be kept. */
  public boolean isChangeable() {
    return false;
  }
}
