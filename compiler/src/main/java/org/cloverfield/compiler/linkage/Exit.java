package org.cloverfield.compiler.linkage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.interpreter.Unwinder;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.compiler.support.Ending;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * The state of compiled code that is leaving its unit: at the end of its range, because a guess
 * failed, or because something was thrown. It keeps the live temporaries in order, then the unit's
 * saved variables, then for a frameless procedure the arguments that it was called with.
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
      if (unit.cells.get(slot)) {
        registers.cells =
            registers.cells != null ? registers.cells : new Var[program.layout.variableCount()];
        registers.cells[slot] = (Var) value;
      } else if (registers.isDirect(slot) || unit.loans.get(slot)) {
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
    boolean overflow =
        cause instanceof ArithmeticException && instruction.op.kind == Op.Kind.NUMERIC;
    if (overflow || cause == Departure.WRONG_GUESS) {
      int variable = Plan.variableOf(unit.routine.program(), instruction);
      if (variable >= 0 && unit.locals.get(variable)) {
        unit.routine.program().variableSeen[variable] |= Seen.OTHER;
      } else {
        instruction.mistrusted = true;
      }
      unit.drop(true);
    } else if (cause instanceof FramesNeeded) {
      unit.noteFrameUse(instruction);
    } else if (cause == Departure.STEP && !unit.loans.isEmpty()) {
      if (instruction.op.kind == Op.Kind.OPAQUE && unit.exitRate.isTooHigh()) {
        unit.drop(false);
      }
    } else if (cause == Departure.CALLEE_CHANGED) {
      unit.drop(false);
    } else if (cause == Departure.DISPATCH) {
      Value arm = Objects.requireNonNull(registers.slots[instruction.operands[0]]);
      registers.pc = instruction.labels[arm.asInt()].pc;
      return null;
    } else if (!(cause instanceof Departure departure)) {
      return cause;
    } else if (departure.result != null) {
      if (instruction.destination >= 0) {
        registers.slots[instruction.destination] = departure.result;
      }
      registers.pc++;
    }
    return Departure.STEP;
  }

  /**
   * Gives a frameless call a frame. If it is only passing an ending on, it finishes here. Otherwise
   * it may yet do anything, so its callers must get their frames first. Any ending but ok is
   * returned as an {@link Ending}, for the unit to throw.
   *
   * @param call the call's words, or a {@link DirectCall}
   */
  public Value resume(Unit unit, Interp interp, Object call, CallContext context) {
    Routine routine = unit.routine;
    Layout layout = routine.layout();
    Value[] words =
        call instanceof DirectCall direct
            ? direct.words(routine.lambda(), arguments(routine))
            : (Value[]) call;
    Frame frame =
        new Frame(interp.frame(), context, words, layout, new Value[layout.registerCount()]);
    Instruction instruction = routine.program().code[pc];
    boolean counted =
        cause instanceof Suspension || cause instanceof FramesNeeded || interp.lending;
    into(unit, frame);
    Throwable failure = frame.failure;
    if (failure != null
        && !interp.lending
        && !(failure instanceof Departure || failure instanceof Suspension)
        && !mayHandle(instruction.context, failure)) {
      return passOn(interp, routine.program(), frame);
    }
    frame.failure = failure != null ? failure : Departure.STEP;
    if (!counted) {
      unit.noteFrameUse(instruction);
    }
    throw new Suspension(routine, frame);
  }

  private static Value passOn(Interp interp, Program program, Frame frame) {
    Unwinder.route(interp, program, frame);
    Unwind ending = (Unwind) Objects.requireNonNull(frame.failure);
    Unwind passed = frame.pass(ending);
    return passed == null ? ending.result() : Ending.of(passed);
  }

  private Value[] arguments(Routine routine) {
    Value[] arguments = new Value[routine.program().parameterCount];
    System.arraycopy(values, count - arguments.length, arguments, 0, arguments.length);
    return arguments;
  }

  private static boolean mayHandle(@Nullable Context innermost, Throwable failure) {
    boolean leavesLoop = failure instanceof ControlFlow flow && flow.code() != Unwind.RETURN;
    for (Context context = innermost; context != null; context = context.outer()) {
      if (context instanceof Context.InCatch || (leavesLoop && context instanceof Context.InLoop)) {
        return true;
      }
    }
    return false;
  }
}
