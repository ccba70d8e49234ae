package org.cloverfield.tools.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * One run of a body or script, at the command that it has come to.
 *
 * @param coroutine the one that it runs in, or null
 */
record Level(Interp interp, Registers registers, Origin origin, @Nullable Coroutine coroutine) {
  static Instruction instructionOf(Registers registers) {
    return ((Routine) Objects.requireNonNull(registers.body)).program().code[registers.pc];
  }

  /**
   * Where the command that some registers are running was written, or null if they are between
   * commands.
   */
  static @Nullable Origin originOf(Registers registers) {
    return instructionOf(registers).command() instanceof Context.InCommand command
        ? command.origin()
        : null;
  }

  /** The innermost first, through each coroutine to its resumer. */
  static List<Level> stackOf(Interp interp) {
    List<Level> stack = new ArrayList<>();
    Registers registers = interp.running;
    for (Coroutine coroutine = interp.coroutine(); ; coroutine = coroutine.resumer()) {
      for (; registers != null; registers = registers.outer) {
        if (originOf(registers) instanceof Origin origin) {
          stack.add(new Level(interp, registers, origin, coroutine));
        }
      }
      if (coroutine == null) {
        return stack;
      }
      registers = coroutine.resumerRegisters();
    }
  }

  Frame frame() {
    return registers.frame();
  }

  String name() {
    Frame frame = frame();
    String name;
    if (frame.context() instanceof Procedure procedure && frame.isProcedure()) {
      name = procedure.name().replaceFirst("^::", "");
    } else if (frame.context() instanceof CallContext context && frame.isProcedure()) {
      name = context.describe(frame.words()).replaceAll("\\s+", " ");
    } else {
      name = frame.level() == 0 ? "(top level)" : "namespace " + frame.namespace().fullName();
    }
    return coroutine == null || coroutine.name().isEmpty()
        ? name
        : name + " [coroutine " + coroutine.name() + "]";
  }

  /** Runs something as this level's code would, though it cannot yield. */
  Value run(Supplier<Value> action) {
    Frame frame = interp.switchFrame(frame());
    Dialect dialect = interp.switchDialect(registers.dialect());
    // The program may have stopped because it had no depth left.
    int depth = interp.depth;
    interp.depth = 0;
    try {
      return interp.coroutine() instanceof Coroutine running
          ? running.withoutYielding(action)
          : action.get();
    } finally {
      interp.depth = depth;
      interp.switchFrame(frame);
      interp.switchDialect(dialect);
    }
  }
}
