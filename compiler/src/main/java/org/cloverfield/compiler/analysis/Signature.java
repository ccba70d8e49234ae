package org.cloverfield.compiler.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;

/** The shapes in which a procedure with no frame takes its arguments and gives its result. */
public record Signature(List<Shape> parameters, Shape result) {
  /** The narrowest signature that fits what the procedure has been seen to take and give. */
  public static Signature of(Routine routine) {
    Program program = routine.program();
    BitSet onHeap = Plan.needingCells(program, 0, program.code.length);
    List<Shape> parameters = new ArrayList<>();
    for (int slot = 0; slot < program.parameterCount; slot++) {
      Shape shape =
          onHeap.get(slot) || program.layout.isCaptured(slot) ? null : routine.flow().shapeOf(slot);
      parameters.add(shape != null ? shape : Shape.BOXED);
    }
    Shape result = Shape.ofSeen(program.resultSeen);
    return new Signature(
        parameters, result != null && computesResult(program) ? result : Shape.BOXED);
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
