package org.cloverfield.compiler.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.support.Callee;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * The shapes in which a body with no frame takes its arguments and gives its result.
 *
 * @param procedure the one context in which it is called, or null if each call brings its own
 * @param smallRecursion whether it is a short procedure that calls itself
 */
public record Signature(
    List<Shape> parameters, Shape result, @Nullable Procedure procedure, boolean smallRecursion) {
  private static final int SMALL = 40;

  /**
   * The launcher has HotSpot inline a method called {@code recur}, which halves the calls in it.
   */
  public String methodName() {
    return smallRecursion ? "recur" : "run";
  }

  /** The narrowest signature that fits what the procedure has been seen to take and give. */
  public static Signature of(Routine routine, CallContext context) {
    Program program = routine.program();
    BitSet onHeap = Plan.needingCells(program, 0, program.code.length);
    List<Shape> parameters = new ArrayList<>();
    for (int slot = 0; slot < program.parameterCount; slot++) {
      Shape shape =
          onHeap.get(slot) || program.layout.isCaptured(slot) ? null : routine.flow().shapeOf(slot);
      parameters.add(shape != null ? shape : Shape.BOXED);
    }
    Shape result = Shape.ofSeen(program.resultSeen);
    Procedure procedure = context instanceof Procedure fixed ? fixed : null;
    // Only a procedure is called with no box for its result.
    boolean unboxed = result != null && procedure != null && computesResult(program);
    return new Signature(
        parameters,
        result != null && unboxed ? result : Shape.BOXED,
        procedure,
        procedure != null && program.code.length <= SMALL && calls(program, procedure));
  }

  private static boolean calls(Program program, Procedure procedure) {
    for (Instruction instruction : program.code) {
      if (instruction.op == Op.CALL
          && ((Callee) program.constant(instruction.operands[0])).settled() == procedure) {
        return true;
      }
    }
    return false;
  }

  /** A procedure that only hands on a value that it has found would box it again for nothing. */
  private static boolean computesResult(Program program) {
    for (int pc = 1; pc < program.code.length; pc++) {
      Op before = program.code[pc - 1].op;
      if (program.code[pc].op == Op.RETURN && before.kind != Op.Kind.INDEXING && before != Op.KEY) {
        if (program.isTemporary(program.code[pc].operands[0]) && before != Op.LOAD_ELEMENT) {
          return true;
        }
      }
    }
    return false;
  }
}
