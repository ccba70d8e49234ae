package org.cloverfield.runtime.value;

/** A value that carries metadata. */
public final class Annotated extends Indirect {
  private final Value metadata;
  private final Value value;

  private Annotated(Value metadata, Value value) {
    this.metadata = metadata;
    this.value = value;
  }

  public static Value of(Value metadata, Value value) {
    return new Annotated(metadata, strip(value));
  }

  /** The value's metadata, or the empty string. */
  public static Value metadataOf(Value value) {
    Value carrier = value;
    if (!(carrier instanceof Annotated)) {
      Indirect.unwrap(carrier); // Refuses a cycle.
    }
    while (carrier instanceof Reference || carrier instanceof Delayed) {
      carrier = ((Indirect) carrier).target();
    }
    return carrier instanceof Annotated annotated ? annotated.metadata : Text.EMPTY;
  }

  /** The value without its metadata. */
  public static Value strip(Value value) {
    return value instanceof Annotated annotated ? annotated.value : value;
  }

  @Override
  Value target() {
    return value;
  }
}
