package org.cloverfield.compiler.analysis;

import java.util.Objects;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.Body;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.interp.Procedure;
import org.cloverfield.runtime.interp.Registers;
import org.jspecify.annotations.Nullable;

/** A program that can be run, as the analyses see the bodies of the procedures that it calls. */
public abstract class Routine extends Body {
  private final Program program;
  private @Nullable Flow flow;

  private final @Nullable Lambda lambda;

  protected Routine(Program program, @Nullable Lambda lambda) {
    super(program.scope, program.layout, program.parameterCount);
    this.lambda = lambda;
    this.program = program;
  }

  /** The body that a call to a procedure would run. */
  public static Routine of(Procedure procedure) {
    return (Routine) procedure.lambda().body(procedure.namespace());
  }

  public final Program program() {
    return program;
  }

  /** What a procedure's body was prepared for. */
  public final Lambda lambda() {
    return Objects.requireNonNull(lambda);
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
            registers.spell(command.text()),
            command.origin(),
            command.origin().linesBelow(program.origin) + 1)
        : null;
  }
}
