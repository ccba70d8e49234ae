package org.cloverfield.compiler.analysis;

import java.util.BitSet;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;

/**
 * What the interpreter needs from a unit to take over at an instruction. HotSpot keeps all of that
 * alive wherever the instruction may throw, and its compilers take time in proportion, so this is
 * the least that will do.
 *
 * @param retryAt where to go on if the instruction has to be run again. That may be some reads
 *     earlier, where fewer temporaries are live.
 * @param temporaries those to put in their registers, in the shapes that they have at {@code
 *     retryAt}
 * @param variables whether the unboxed variables must be put there too
 */
public record Recovery(int retryAt, BitSet temporaries, boolean variables) {
  /** For running the instruction itself again. */
  public static Recovery before(Plan plan, int pc) {
    return new Recovery(pc, plan.flow.liveAt(pc), hasUnsaved(plan, pc));
  }

  /** For whatever the instruction may throw. */
  public static Recovery fromFailure(Plan plan, int pc) {
    Instruction instruction = plan.program.code[pc];
    if (plan.isOpaque(pc)) {
      return new Recovery(
          pc, plan.mayPause(pc) ? plan.flow.liveAt(pc) : outliving(plan, pc), false);
    }
    if (makesGuess(plan, pc)) {
      int start = earliestRetry(plan, pc);
      return new Recovery(start, plan.flow.liveAt(start), hasUnsaved(plan, pc));
    }
    // An error that nothing here catches ends the call, and no one can ask for its variables.
    return instruction.handler() == null && !mayEndLoop(instruction.op)
        ? new Recovery(pc, new BitSet(0), false)
        : new Recovery(pc, plan.flow.neededByHandlers(pc), hasUnsaved(plan, pc));
  }

  private static boolean hasUnsaved(Plan plan, int pc) {
    return !plan.assignments().unsavedAt(pc).isEmpty();
  }

  /** The temporaries that are still wanted after an instruction, however it ends. */
  public static BitSet outliving(Plan plan, int pc) {
    BitSet wanted = (BitSet) plan.flow.liveAt(pc + 1).clone();
    int result = plan.program.code[pc].destination;
    if (result >= 0) {
      wanted.clear(plan.flow.temporary(result));
    }
    wanted.or(plan.flow.neededByHandlers(pc));
    return wanted;
  }

  private static boolean mayEndLoop(Op op) {
    return op == Op.CALL || op == Op.BUILTIN || op == Op.RAISE || op == Op.RESUME;
  }

  /** Whether an instruction may give up before it has had any effect. */
  private static boolean makesGuess(Plan plan, int pc) {
    Op op = plan.program.code[pc].op;
    return switch (op.kind) {
      case ACCESS -> !plan.request.general();
      case NUMERIC -> plan.shapes().guess(pc) != null;
      case INDEXING -> plan.shapes().hasLongIndex(pc) && plan.shapes().operand(pc, 1) != Shape.LONG;
      case OPAQUE -> plan.shapes().boundCall(pc) != null;
      case CONTROL -> op == Op.LOOP && plan.request.general();
      case PURE -> false;
    };
  }

  /**
   * The first of the reads that lead straight to an instruction, and whose operands are still
   * there.
   */
  private static int earliestRetry(Plan plan, int pc) {
    BitSet needed = plan.flow.neededByHandlers(pc);
    BitSet written = new BitSet(0);
    int earliest = pc;
    for (int at = pc;
        at != plan.request.entry()
            && !plan.flow.isJumpTarget(at)
            && !plan.request.general()
            && isRepeatable(plan, at - 1);
        at--) {
      Instruction read = plan.program.code[at - 1];
      if (read.destination >= 0 && read.op != Op.GUARD) {
        written.set(plan.flow.temporary(read.destination));
      }
      if (written.intersects(needed)) {
        break;
      }
      earliest = written.intersects(plan.flow.liveAt(at - 1)) ? earliest : at - 1;
    }
    return earliest;
  }

  private static boolean isRepeatable(Plan plan, int pc) {
    Op op = plan.program.code[pc].op;
    return plan.isReachable(pc)
        && !plan.isOpaque(pc)
        && !plan.leavesAt(pc)
        && switch (op) {
          case GUARD,
              MOVE,
              LOAD,
              PEEK,
              PEEK_OR_NULL,
              PEEK_OR_ZERO,
              PEEK_QUIETLY,
              EXISTS,
              LOAD_KEYED,
              LOAD_ELEMENT,
              PEEK_ELEMENT,
              ELEMENT_EXISTS,
              VARIABLE,
              ELEMENT,
              SAME_TEXT,
              OTHER_TEXT,
              JOIN,
              TEMPLATE,
              TEXT_LENGTH,
              HAS_TEXT,
              TEXT_INDEX,
              TEXT_RANGE,
              LIST_LENGTH,
              LIST_ELEMENT,
              LIST_INDEX,
              LIST_FROM_END,
              POSITION,
              KEY ->
              true;
          default -> op.kind == Op.Kind.NUMERIC;
        };
  }
}
