package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A procedure's body or a script, ready to run. */
public abstract class Body {
  /** A compiled body that needs no frame. */
  public abstract static class Frameless {
    /** Takes the procedure's name and then one value for each parameter. */
    public abstract Value call(Interp interp, Value[] arguments);
  }

  private @Nullable Frameless frameless;

  protected Body() {}

  public abstract Scope scope();

  public abstract Layout layout();

  /**
   * Runs in a new frame whose parameters are bound, and returns the procedure's result. For any
   * other ending it returns null, with that as the frame's {@code failure}: a throw costs much for
   * each Java frame that it crosses.
   */
  public abstract @Nullable Value run(Interp interp, Frame frame);

  public final @Nullable Frameless frameless() {
    return frameless;
  }

  public final void setFrameless(@Nullable Frameless code) {
    frameless = code;
  }

  /** Whether a command that it has built in has changed, so that new calls need a new body. */
  public abstract boolean isOutdated();

  /**
   * Whether it yields itself, and can stop in place of any call that might: see {@link Coroutine}.
   */
  public abstract boolean isGenerator();

  /** Whether nothing that it runs can yield. */
  public abstract boolean neverYields();

  /** A command, and where it was written. */
  public record Site(String command, Origin origin, int lineInScript) {}

  /** The command that an instruction is part of, if any. */
  public abstract @Nullable Site siteAt(int pc);
}
