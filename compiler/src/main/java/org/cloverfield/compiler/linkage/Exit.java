package org.cloverfield.compiler.linkage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.compiler.support.Deopt;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The state of compiled code that is leaving its unit: at the end of its range, because a guess
 * failed, or because something was thrown. It keeps the live temporaries in order, and then the
 * unit's saved variables.
 */
public final class Exit {
  private @Nullable Throwable cause;
  private int pc;
  private @Nullable Value[] values = new Value[6];
  private int count;

  Exit() {}

  /**
   * Starts an exit. Each unit uses one object for all, since nothing runs between here and {@link
   * #into}, and HotSpot would spend seconds on finding out whether new ones escape.
   */
  public static Exit at(@Nullable Throwable cause, int pc, Unit unit) {
    HeapReserve.releaseFor(cause);
    Exit exit = unit.exit;
    exit.cause = cause;
    exit.pc = pc;
    exit.count = 0;
    return exit;
  }

  public Exit keep(@Nullable Value value) {
    if (count == values.length) {
      values = Arrays.copyOf(values, count * 2);
    }
    values[count++] = value;
    return this;
  }

  public Exit keep(long value) {
    return keep(Int.of(value));
  }

  public Exit keep(double value) {
    return keep(Real.of(value));
  }

  /** Puts the state in the registers. */
  public void into(Unit unit, Registers registers) {
    Program program = unit.routine.program();
    int taken = 0;
    BitSet live = unit.routine.flow().liveAt(pc);
    for (int temporary = live.nextSetBit(0);
        temporary >= 0;
        temporary = live.nextSetBit(temporary + 1)) {
      registers.slots[program.register(temporary)] = values[taken++];
    }
    for (int slot : unit.savedVariables) {
      Value value = values[taken++];
      if (registers.isDirect(slot)) {
        // Otherwise the call that has just run captured the variable, and its cell is the truth.
        registers.slots[slot] = value;
      }
    }
    registers.pc = pc;
    registers.failure = cause == null ? null : diagnose(unit, program.code[pc], registers);
    Arrays.fill(values, 0, count, null);
    cause = null;
  }

  /** Learns from the cause, and returns what the driver is to handle. */
  private @Nullable Throwable diagnose(Unit unit, Instruction instruction, Registers registers) {
    Program program = unit.routine.program();
    boolean overflow =
        cause instanceof ArithmeticException && instruction.op.kind == Op.Kind.NUMERIC;
    if (overflow || cause == Deopt.WRONG_GUESS) {
      int variable = program.variableOf(instruction);
      if (variable >= 0 && unit.locals.get(variable)) {
        program.variableSeen[variable] |= Seen.OTHER;
      } else {
        instruction.mistrusted = true;
      }
      unit.drop(true);
    } else if (cause == Deopt.COLD) {
      unit.noteColdExit(instruction);
    } else if (cause == Deopt.DISPATCH) {
      Value arm = Objects.requireNonNull(registers.slots[instruction.operands[0]]);
      registers.pc = instruction.labels[arm.asInt()].pc;
      if (registers.pc >= unit.end()) {
        return null;
      }
      unit.noteColdExit(program.code[registers.pc]);
    } else if (!(cause instanceof Deopt deopt)) {
      unit.noteFailure(pc);
      return cause;
    } else if (deopt.hasRun) {
      if (instruction.destination >= 0) {
        registers.slots[instruction.destination] = deopt.result;
      }
      registers.pc++;
    }
    return Deopt.STEP;
  }
}
