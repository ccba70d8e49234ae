package org.cloverfield.runtime.site;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.operation.Loops;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.LoopCursor;
import org.cloverfield.runtime.value.OnePass;
import org.cloverfield.runtime.value.Value;

/** The start of a loop: as in {@link Loops}, but also over a one-pass sequence. */
public final class Iterations {
  private Iterations() {}

  public static Value elements(Value value, Interp interp) {
    return value instanceof ListValue
        ? value
        : Indirect.unwrap(value) instanceof OnePass sequence
            ? cursor(sequence, interp)
            : Loops.elements(value);
  }

  public static Value entries(Value value, Interp interp) {
    return Indirect.unwrap(value) instanceof OnePass sequence
        ? cursor(sequence, interp)
        : Loops.entries(value);
  }

  /** Reading cannot be undone, so no code that may be run again can do it. */
  private static Value cursor(OnePass sequence, Interp interp) {
    interp.refuseInFunction();
    return new LoopCursor(sequence);
  }
}
