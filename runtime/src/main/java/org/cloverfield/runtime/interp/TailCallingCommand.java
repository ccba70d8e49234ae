package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A command that may end by handing over to another, and so is written as {@link #invokeInTail}.
 */
public abstract class TailCallingCommand extends Command {
  protected TailCallingCommand() {}

  @Override
  public final Value invoke(Interp interp, Value[] words) {
    Value result = invokeInTail(interp, words);
    return result != null ? result : interp.finishTailcalls();
  }

  @Override
  public abstract @Nullable Value invokeInTail(Interp interp, Value[] words);
}
