package org.cloverfield.compiler.analysis;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.site.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Finds the <em>functions</em>: procedures that, on the paths that they have taken, use only their
 * own variables, pure built-ins and other functions. Nothing can tell how often one has run, so it
 * needs no frame and no way back to the interpreter: if anything goes wrong, its outermost call
 * starts again.
 */
public final class Purity {
  /** The JVM allows 255 slots of parameters, and a function must fit one method. */
  private static final int MAX_PARAMETERS = 100;

  private static final int MAX_INSTRUCTIONS = 400;

  /** It bounds the work of one compilation. */
  private static final int MAX_PROCEDURES = 24;

  /** Those that have been looked at. One that is being looked at counts as a function. */
  private final Set<Routine> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private Purity() {}

  public static boolean isFunction(Routine routine) {
    return new Purity().admits(routine);
  }

  private boolean admits(Routine routine) {
    Program program = routine.program();
    if (!seen.add(routine)) {
      return true;
    }
    if (!routine.mayBeFunction()
        || program.parameterCount < 0
        || program.parameterCount > MAX_PARAMETERS
        || program.runs == 0
        || seen.size() > MAX_PROCEDURES) {
      return false;
    }
    BitSet taken = Plan.taken(routine);
    boolean pure = taken.cardinality() <= MAX_INSTRUCTIONS;
    for (int pc = taken.nextSetBit(0); pc >= 0 && pure; pc = taken.nextSetBit(pc + 1)) {
      Instruction instruction = program.code[pc];
      pure =
          !instruction.failed
              && (isPure(program, instruction)
                  || (callee(program, instruction) instanceof Routine callee && admits(callee)));
    }
    return pure;
  }

  /** Whether a function may hold an instruction, other than a call to another. */
  private static boolean isPure(Program program, Instruction instruction) {
    Op op = instruction.op;
    int variable = program.variableOf(instruction);
    if (variable >= 0 || op.kind == Op.Kind.ACCESS) {
      return variable >= 0 && !program.layout.isCaptured(variable);
    }
    if (op == Op.CALL) {
      return ((Callee) program.constant(instruction.operands[0])).settled()
              instanceof BuiltinCommand builtin
          && builtin.effect() != Effect.ISOLATED
          && program.isIsolatedCall(instruction, builtin);
    }
    if (op == Op.GUARD) {
      return ((Guard) program.constant(instruction.operands[0])).holds();
    }
    return op.kind == Op.Kind.CONTROL
        || (op.kind != Op.Kind.OPAQUE
            && op != Op.BUILTIN
            && !Methods.seesFrame(op, instruction.operands.length));
  }

  /**
   * The body that an instruction calls, if it is a call by name that gives a procedure the right
   * words.
   */
  static @Nullable Routine callee(Program program, Instruction instruction) {
    return instruction.op == Op.CALL
            && ((Callee) program.constant(instruction.operands[0])).settled()
                instanceof Procedure procedure
            && procedure.lambda().dialect() == program.dialect()
            && procedure.lambda().accepts(instruction.operands.length - 2)
        ? Routine.of(procedure)
        : null;
  }
}
