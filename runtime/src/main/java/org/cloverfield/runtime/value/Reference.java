package org.cloverfield.runtime.value;

/** A value that names a place, and stands for what the place holds now. */
public abstract non-sealed class Reference extends Indirect {
  protected Reference() {}

  /** What the place holds, which may be another reference. */
  public abstract Value get();

  /** Whether the place holds anything. */
  public abstract boolean exists();

  /** An object that is equal for references to the same place. */
  public abstract Object identity();

  @Override
  final Value target() {
    return get();
  }
}
