package org.cloverfield.compiler.analysis;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.support.Callee;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Procedure;

/**
 * Guesses, from the interpreter's profile, what can run with no frames. A wrong guess is safe: the
 * frames are made then, as {@code Suspension} describes.
 */
public final class FrameNeeds {
  /** More instructions than this hardly ever fit one method. */
  public static final int MAX_INSTRUCTIONS = 500;

  /** Making frames late costs about as much as this many calls save by having none. */
  private static final int CALLS_FOR_EACH_USE = 64;

  private FrameNeeds() {}

  /** Whether a procedure's body is worth compiling to run with no frame of its own. */
  public static boolean mayGoWithout(Program program) {
    if (!hasGoneWithout(program)) {
      return false;
    }
    long uses = program.frameUses;
    for (Instruction instruction : program.code) {
      uses += callsProcedureWithFrames(program, instruction) ? instruction.runs : 0;
    }
    return uses * CALLS_FOR_EACH_USE <= program.runs;
  }

  private static boolean hasGoneWithout(Program program) {
    return !program.keepsFrame
        && !program.yields
        && program.code.length <= MAX_INSTRUCTIONS
        && (long) program.frameUses * CALLS_FOR_EACH_USE <= program.runs;
  }

  private static boolean callsProcedureWithFrames(Program program, Instruction instruction) {
    // A procedure that has never been called from here is not worth lowering.
    if (instruction.op == Op.CALL
        && instruction.runs > 0
        && ((Callee) program.constant(instruction.operands[0])).settled()
            instanceof Procedure procedure) {
      Program callee = Routine.of(procedure).program();
      return callee.seesCaller || !hasGoneWithout(callee);
    }
    return false;
  }

  /**
   * Whether to run an opaque instruction in a way that neither sees the running code's frame nor
   * changes the world, and that gives up if it would have to.
   *
   * @param frameless whether the code has no frame, and so no other way to run the instruction
   */
  static boolean mayRunBlind(Program program, Instruction instruction, boolean frameless) {
    boolean hopeful =
        instruction.runs == 0
            ? frameless
            : (long) instruction.frameUses * (frameless ? 2 : CALLS_FOR_EACH_USE)
                < instruction.runs;
    return switch (instruction.op) {
      case CALL -> {
        Command command = ((Callee) program.constant(instruction.operands[0])).settled();
        yield (command != null && program.isPureCall(instruction, command))
            || (hopeful
                && (command == null || command.isTransparent())
                && !callsProcedureWithFrames(program, instruction));
      }
      case CALL_LIST -> hopeful;
      case NAMED_PLACE -> hopeful && program.isProcedure();
      case UPVAR ->
          program.hasLevel(instruction, "#0")
              || (frameless
                  ? hopeful && (program.seesCaller || program.hasLevel(instruction, "0"))
                  : program.hasLevel(instruction, "1"));
      default -> false;
    };
  }
}
