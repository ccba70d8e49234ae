package org.cloverfield.compiler.linkage;

import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Why compiled code has to leave an instruction to the interpreter. It never leaves its own unit.
 */
@SuppressWarnings("serial")
public final class Departure extends RuntimeException {
  /** A guess about the instruction was wrong, before it had any effect. */
  public static final Departure WRONG_GUESS = new Departure(null);

  /** The procedure to be called has lost its compiled code. */
  public static final Departure CALLEE_CHANGED = new Departure(null);

  /** Nothing is wrong with the unit, but the interpreter is to run this instruction. */
  public static final Departure STEP = new Departure(null);

  /** The instruction is a jump table, and its target is outside the unit. */
  public static final Departure DISPATCH = new Departure(null);

  /** If the instruction has run and the unit cannot go on after it, its result. */
  final @Nullable Value result;

  Departure(@Nullable Value result) {
    super(null, null, false, false);
    this.result = result;
  }
}
