package org.cloverfield.compiler.linkage;

import java.util.Objects;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.access.Deopt;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * How compiled code leaves its unit: at the end of its range, because a guess failed, or because
 * something was thrown. It has put its live values in their registers by now.
 */
public final class Exit {
  private Exit() {}

  /** Says where to go on and why, and gives the null that the unit is to return. */
  public static @Nullable Value take(
      @Nullable Throwable cause, int pc, Unit unit, Registers registers) {
    HeapReserve.releaseFor(cause);
    registers.pc = pc;
    registers.failure = cause == null ? null : diagnose(cause, unit, registers);
    return null;
  }

  /** Learns from the cause, and returns what the driver is to handle. */
  private static @Nullable Throwable diagnose(Throwable cause, Unit unit, Registers registers) {
    Program program = unit.routine.program();
    Instruction instruction = program.code[registers.pc];
    boolean overflow =
        cause instanceof ArithmeticException && instruction.op.kind == Op.Kind.NUMERIC;
    if (overflow || cause == Deopt.WRONG_GUESS) {
      int variable = program.variableOf(instruction);
      if (variable >= 0 && unit.locals.get(variable)) {
        program.variableSeen[variable] |= Seen.OTHER;
      } else {
        instruction.mistrusted = true;
      }
      registers.pc = unit.retryPoint(registers.pc);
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
      unit.noteFailure(registers.pc);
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
