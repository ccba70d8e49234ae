package org.cloverfield.compiler.linkage;

import java.util.Objects;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Value;

/** Handles the values that a unit's entry or result was not compiled for: it learns, and goes. */
public final class Misfits {
  private Misfits() {}

  /** The registers did not hold what the entry expected. */
  public static void refuse(Unit unit, Registers registers) {
    int[] seen = unit.routine.program().variableSeen;
    for (int slot = unit.unboxed.nextSetBit(0);
        slot >= 0;
        slot = unit.unboxed.nextSetBit(slot + 1)) {
      seen[slot] |= registers.slots[slot] == null ? 0 : Seen.exactly(registers.slots[slot]);
    }
    unit.refusedEntry = true;
    registers.failure = Departure.STEP;
    unit.drop(true);
  }

  /** The arguments were not what the signature expected. */
  public static FramesNeeded refuse(Unit unit, Value[] words, int skip) {
    Program program = unit.routine.program();
    for (int slot = 0; slot < program.parameterCount; slot++) {
      program.variableSeen[slot] |= Seen.exactly(unit.argument(words, skip, slot));
    }
    unit.drop(true);
    return FramesNeeded.REFUSAL;
  }

  private static Departure misfit(Unit unit, Value result) {
    unit.routine.program().resultSeen |= Seen.OTHER;
    unit.drop(true);
    return new Departure(result);
  }

  /** The interpreter's result for a frameless call, if it fits. Else the caller must leave too. */
  public static long longResult(Value result, Unit unit) {
    if (result instanceof Int number) {
      return number.value;
    }
    throw misfit(unit, result);
  }

  public static double doubleResult(Value result, Unit unit) {
    if (Seen.exactly(result) == Seen.REAL) {
      return ((Real) result).value;
    }
    throw misfit(unit, result);
  }

  /** For a caller that takes any value: the result that did not fit. */
  public static Value resultOf(Departure departure) {
    return Objects.requireNonNull(departure.result);
  }
}
