package org.cloverfield.runtime.access;

import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Why compiled code has to leave an instruction to the interpreter. It never leaves its own unit.
 */
@SuppressWarnings("serial")
public final class Deopt extends RuntimeException {
  /** A guess about the instruction was wrong, before it had any effect. */
  public static final Deopt WRONG_GUESS = new Deopt(false, null);

  /** The instruction had never run when the unit was compiled, and was left out. */
  public static final Deopt COLD = new Deopt(false, null);

  /** Nothing is wrong with the unit, but the interpreter is to run this instruction. */
  public static final Deopt STEP = new Deopt(false, null);

  /** The instruction is a jump table, and its target is not in the unit. */
  public static final Deopt DISPATCH = new Deopt(false, null);

  /** Whether the instruction has run and the unit cannot go on after it, and if so its result. */
  public final boolean hasRun;

  public final @Nullable Value result;

  private Deopt(boolean hasRun, @Nullable Value result) {
    super(null, null, false, false);
    this.hasRun = hasRun;
    this.result = result;
  }

  public static Deopt after(@Nullable Value result) {
    return new Deopt(true, result);
  }
}
