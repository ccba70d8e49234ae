package org.cloverfield.compiler.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * The shapes in which a body with no frame takes its arguments and gives its result.
 *
 * @param procedure the one context in which it is called, or null if each call brings its own
 */
public record Signature(List<Shape> parameters, Shape result, @Nullable Procedure procedure) {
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
    return new Signature(parameters, result != null && unboxed ? result : Shape.BOXED, procedure);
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
