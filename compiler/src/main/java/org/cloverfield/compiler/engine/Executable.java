package org.cloverfield.compiler.engine;

import org.cloverfield.compiler.interpreter.Interpreter;
import org.cloverfield.compiler.interpreter.Unwinder;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.Body;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.interp.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Value;

/** A program, and the driver that runs it. */
final class Executable extends Body {
  private final Program program;

  Executable(Program program, Tier tier) {
    this.program = program;
  }

  @Override
  public Scope scope() {
    return program.scope;
  }

  @Override
  public Layout layout() {
    return program.layout;
  }

  @Override
  public Value run(Interp interp, Frame frame) {
    return drive(interp, frame);
  }

  Value runInCurrentFrame(Interp interp) {
    return drive(interp, new ScriptRegisters(interp.frame(), program.layout));
  }

  private Value drive(Interp interp, Registers registers) {
    Dialect caller = interp.switchDialect(program.dialect());
    try {
      while (true) {
        Value result = Interpreter.run(interp, program, registers);
        if (result != null) {
          return result;
        }
        if (registers.failure != null) {
          Unwinder.route(interp, program, registers);
        } else {
          program.code[registers.pc].patience = Integer.MAX_VALUE;
        }
      }
    } finally {
      interp.switchDialect(caller);
      if (program.outdated) {
        markOutdated();
      }
    }
  }
}
