package org.cloverfield.compiler.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.value.ScriptError;

/** Says, in a user's terms, what has kept a program from running faster. */
final class SlowReasons {
  private static final int QUOTED_LENGTH = 40;

  private SlowReasons() {}

  static List<String> of(Executable executable, int texts, Tier tier, Thresholds thresholds) {
    Program program = executable.program();
    Reached reached = executable.tiering.reached();
    List<String> reasons = new ArrayList<>();
    if (tier == Tier.INTERP) {
      return List.of("--engine=interp compiles nothing");
    }
    if (reached == Reached.INTERPRETED) {
      return List.of(
          program.origin.file() == null && program.runs <= 1 && texts > 1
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
    if (reached == Reached.COMPILED && program.code.length > Plan.MAX_INSTRUCTIONS) {
      reasons.add("it is too long for one method, and runs in pieces: split it");
    }
    Instruction[] code = program.code;
    noteFirst(
        reasons,
        code,
        pc -> code[pc].overflowed && !executable.flow().wrapping.wraps(pc),
        "computes with integers past 64 bits in");
    noteFirst(reasons, code, pc -> isMixed(code[pc]), "boxes numbers, as their kind varies, in");
    noteFirst(
        reasons,
        code,
        pc -> code[pc].op.kind == Op.Kind.ACCESS && code[pc].mistrusted,
        "runs a trace on a variable in");
    return reasons;
  }

  private static boolean isMixed(Instruction step) {
    return step.op.kind == Op.Kind.NUMERIC && (isMixed(step.firstSeen) || isMixed(step.secondSeen));
  }

  private static boolean isMixed(int seen) {
    return Integer.bitCount(seen & ~Seen.BIG) > 1;
  }

  private static void noteFirst(
      List<String> reasons, Instruction[] code, IntPredicate test, String reason) {
    for (int pc = 0; pc < code.length; pc++) {
      if (test.test(pc)) {
        note(reasons, code[pc], reason);
        return;
      }
    }
  }

  private static void note(List<String> reasons, Instruction step, String reason) {
    Context.InCommand command = step.command();
    if (command != null) {
      String text =
          ScriptError.abbreviate(command.text().toString().replaceAll("\\s+", " "), QUOTED_LENGTH);
      reasons.add(reason + " line " + command.origin().line() + ": " + text);
    }
  }
}
