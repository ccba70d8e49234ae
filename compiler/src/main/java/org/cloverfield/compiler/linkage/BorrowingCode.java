package org.cloverfield.compiler.linkage;

import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Runs a unit with the values of some variables moved from their cells to their registers. */
final class BorrowingCode extends Unit.Code {
  private final Unit unit;
  private final Unit.Code code;
  private final int[] slots;

  BorrowingCode(Unit unit, Unit.Code code) {
    this.unit = unit;
    this.code = code;
    this.slots = unit.loans.stream().toArray();
  }

  @Override
  public @Nullable Value run(Interp interp, Registers registers) {
    int taken = 0;
    try {
      while (taken < slots.length && borrow(registers, slots[taken])) {
        taken++;
      }
      if (taken < slots.length) {
        registers.failure = Departure.STEP;
        return null;
      }
      interp.lending = true;
      return code.run(interp, registers);
    } finally {
      interp.lending = false;
      giveBack(registers, taken);
      if (taken < slots.length || !interp.allowsLending()) {
        unit.drop(false);
      }
    }
  }

  private boolean borrow(Registers registers, int slot) {
    Value value = registers.isDirect(slot) ? null : registers.cell(slot).lend();
    if (value != null) {
      // Code that makes no update takes it that the variable owns nothing.
      registers.slots[slot] =
          unit.routine.program().updatesInPlace(slot) ? value : Aggregate.share(value);
    }
    return value != null;
  }

  private void giveBack(Registers registers, int count) {
    for (int i = 0; i < count; i++) {
      Value latest = Objects.requireNonNull(registers.slots[slots[i]]);
      registers.slots[slots[i]] = null;
      if (!registers.cell(slots[i]).takeBack(latest)) {
        unit.drop(false);
      }
    }
  }
}
