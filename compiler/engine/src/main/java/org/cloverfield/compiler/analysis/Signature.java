package org.cloverfield.compiler.analysis;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.Interp;

/** The shapes in which a function takes its arguments and gives its result. See {@link Purity}. */
public record Signature(List<Shape> parameters, Shape result) {
  /** The narrowest signature that fits what the procedure has been seen to take and give. */
  public static Signature of(Routine routine) {
    Program program = routine.program();
    List<Shape> parameters = new ArrayList<>();
    for (int slot = 0; slot < program.parameterCount; slot++) {
      parameters.add(Objects.requireNonNullElse(routine.flow().shapeOf(slot), Shape.BOXED));
    }
    Shape result = Shape.ofSeen(program.resultSeen);
    return new Signature(
        parameters, result != null && computesResult(program) ? result : Shape.BOXED);
  }

  /**
   * The type of the function's method, which first takes the depth of nesting and the interpreter.
   */
  public MethodType type() {
    List<Class<?>> types = new ArrayList<>(List.of(int.class, Interp.class));
    for (Shape shape : parameters) {
      types.add(shape.type());
    }
    return MethodType.methodType(result.type(), types);
  }

  /** A procedure that only hands on a value that it has found would box it again for nothing. */
  private static boolean computesResult(Program program) {
    for (int pc = 1; pc < program.code.length; pc++) {
      Op before = program.code[pc - 1].op;
      if (program.code[pc].op == Op.RETURN
          && before.kind != Op.Kind.INDEXING
          && before != Op.KEY
          && program.isTemporary(program.code[pc].operands[0])) {
        return true;
      }
    }
    return false;
  }
}
