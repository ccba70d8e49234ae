package org.cloverfield.compiler.linkage;

import org.cloverfield.runtime.interp.Body;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The class of a frameless unit extends this, which is how code with frames calls it. */
public abstract class FramelessCode extends Body.Frameless {
  private final Lambda lambda;
  private final int frameUses;

  protected FramelessCode(Unit unit) {
    lambda = unit.routine.lambda();
    frameUses = unit.seesCaller ? 1 : 0;
  }

  @Override
  public final @Nullable Value callFromFrame(
      Interp interp, Value[] words, int skip, CallContext context) {
    Dialect caller = interp.switchDialect(lambda.dialect());
    interp.frameUses += frameUses;
    try {
      return call(interp, words, skip, context, interp.depth());
    } catch (Suspension stopped) {
      return stopped.resume(interp);
    } catch (FramesNeeded argumentsRefused) {
      return lambda.callInTail(interp, words, skip, context);
    } finally {
      interp.switchDialect(caller);
    }
  }
}
