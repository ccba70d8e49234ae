package org.cloverfield.runtime.interp.call;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command that hands its calls on, and so is written as {@link #dispatch}. */
public abstract class Dispatcher extends Command {
  protected Dispatcher() {}

  @Override
  public final Value invoke(Interp interp, Value[] words) {
    return interp.pending.settle(dispatch(interp, words, null, null));
  }

  @Override
  public abstract @Nullable Value dispatch(
      Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator);
}
