package org.cloverfield.stdlib.math;

import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Precision;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTrace;
import org.jspecify.annotations.Nullable;

/** Ties the global variable {@code tcl_precision} to the thread's {@link Precision}. */
public final class PrecisionVariable implements VarTrace {
  private static final Value NAME = Text.constant("tcl_precision");

  private final Interp interp;
  private boolean locked;
  private boolean changed;

  private PrecisionVariable(Interp interp) {
    this.interp = interp;
  }

  public static void install(Interp interp) {
    interp.addService(new PrecisionVariable(interp)).attach();
  }

  /** Makes it read-only, since a safe interpreter must not change how the others print. */
  public static void lock(Interp interp) {
    Objects.requireNonNull(interp.existingService(PrecisionVariable.class)).locked = true;
  }

  private Var variable() {
    return interp.global().variables().obtain(NAME);
  }

  private void attach() {
    interp.variableWatch().addTrace(variable(), this);
  }

  @Override
  public int operations() {
    return READ | WRITE | UNSET;
  }

  @Override
  public void fire(Value name, @Nullable Value key, int operation) {
    if (key != null) {
      return;
    }
    if (operation == READ) {
      variable().store(Dialect.TCL, Int.of(Precision.digits()));
    } else if (operation == WRITE) {
      change(variable().peekQuietly(Dialect.TCL));
    } else if (!interp.isClosed() && !interp.global().isDying()) {
      attach();
    }
  }

  private void change(@Nullable Value value) {
    if (locked) {
      throw new ScriptError("can't modify precision from a safe interpreter");
    }
    if (value == null
        || !(value.asNumberOrNull() instanceof Int digits)
        || digits.value < Precision.SHORTEST
        || digits.value > Precision.MOST) {
      throw new ScriptError("improper value for precision");
    }
    if (!changed) {
      changed = true;
      // The thread may go on to serve an unrelated interpreter.
      interp.root().onClose(() -> Precision.set(Precision.SHORTEST));
    }
    Precision.set((int) digits.value);
  }
}
