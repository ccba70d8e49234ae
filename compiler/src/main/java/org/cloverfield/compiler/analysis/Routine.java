package org.cloverfield.compiler.analysis;

import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.Body;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.interp.Procedure;
import org.cloverfield.runtime.interp.Scope;
import org.jspecify.annotations.Nullable;

/** A program that can be run, as the analyses see the bodies of the procedures that it calls. */
public abstract class Routine extends Body {
  private final Program program;
  private @Nullable Flow flow;

  protected Routine(Program program) {
    this.program = program;
  }

  /** The body that a call to a procedure would run. */
  public static Routine of(Procedure procedure) {
    return (Routine) procedure.lambda().body(procedure.namespace());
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
  public final Scope scope() {
    return program.scope;
  }

  @Override
  public final Layout layout() {
    return program.layout;
  }

  @Override
  public final boolean isOutdated() {
    return program.outdated;
  }
}
