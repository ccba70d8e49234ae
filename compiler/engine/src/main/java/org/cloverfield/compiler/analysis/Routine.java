package org.cloverfield.compiler.analysis;

import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.call.Registers;
import org.jspecify.annotations.Nullable;

/** A program that can be run, as the analyses see it. */
public abstract class Routine extends Body {
  private final Program program;
  private @Nullable Flow flow;

  protected Routine(Program program, @Nullable Lambda lambda) {
    super(program.scope, program.layout, lambda);
    this.program = program;
  }

  /** The body that a call to a procedure would run. */
  public static Routine of(Procedure procedure) {
    return (Routine) procedure.body();
  }

  public final Program program() {
    return program;
  }

  public final Flow flow() {
    if (flow == null) {
      flow = new Flow(program);
    }
    return flow;
  }

  @Override
  public final @Nullable Site siteOf(Registers registers) {
    return program.code[registers.pc].command() instanceof Context.InCommand command
        ? new Site(
            registers.spell(command.text()).toString(),
            command.origin(),
            command.origin().linesBelow(program.origin) + 1)
        : null;
  }

  /** Whether nothing but its instructions stands in the way of compiling it as a function. */
  protected abstract boolean mayBeFunction();
}
