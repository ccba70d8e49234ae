package org.cloverfield.compiler.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.cloverfield.compiler.analysis.FrameNeeds;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.value.ScriptError;

/** Says, in a user's terms, what has kept a program from running faster. */
final class Hindrances {
  private static final int QUOTED_LENGTH = 40;

  private Hindrances() {}

  static List<String> of(Executable executable, Tier tier, Thresholds thresholds) {
    Program program = executable.program();
    Reached reached = executable.tiering.reached();
    List<String> reasons = new ArrayList<>();
    if (tier == Tier.INTERP) {
      return List.of("--engine=interp compiles nothing");
    }
    if (reached == Reached.INTERPRETED) {
      return List.of(
          program.origin.file() == null && program.runs <= 1
              ? "each text is parsed anew and runs once: brace it, or put it in a procedure"
              : "too few runs to compile ("
                  + program.runs
                  + " of "
                  + thresholds.calls()
                  + "): the time is in the commands that it calls");
    }
    if (reached == Reached.GENERAL && tier == Tier.AUTO) {
      reasons.add("its values kept changing kind, so the compiler stopped guessing");
    }
    if (reached == Reached.COMPILED && program.code.length > FrameNeeds.MAX_INSTRUCTIONS) {
      reasons.add("it is too long for one method, and runs in pieces: split it");
    }
    if (reached != Reached.FRAMELESS && program.isProcedure()) {
      note(
          reasons,
          program,
          step -> step.frameUses * (long) step.frameUses / Math.max(step.runs, 1) / 8,
          "needs a frame for");
    }
    note(
        reasons,
        program,
        step ->
            step.overflowed
                    && !executable.flow().wrapping.wraps(List.of(program.code).indexOf(step))
                ? 1
                : 0,
        "computes with integers past 64 bits in");
    note(
        reasons,
        program,
        step ->
            step.op.kind == Op.Kind.NUMERIC && (isMixed(step.firstSeen) || isMixed(step.secondSeen))
                ? 1
                : 0,
        "boxes numbers, as their kind varies, in");
    note(
        reasons,
        program,
        step -> step.op.kind == Op.Kind.ACCESS && step.mistrusted ? 1 : 0,
        "leaves compiled code for a traced variable in");
    return reasons;
  }

  private static boolean isMixed(int seen) {
    return Integer.bitCount(seen & ~Seen.BIG) > 1;
  }

  /** Adds a reason that names the command with the greatest weight, if any has some. */
  private static void note(
      List<String> reasons, Program program, ToLongFunction<Instruction> weight, String reason) {
    Instruction worst = Collections.max(List.of(program.code), Comparator.comparingLong(weight));
    Context.InCommand command = worst.command();
    if (weight.applyAsLong(worst) > 0 && command != null) {
      String text = ScriptError.abbreviate(command.text().replaceAll("\\s+", " "), QUOTED_LENGTH);
      reasons.add(reason + " line " + command.origin().line() + ": " + text);
    }
  }
}
