package org.cloverfield.stdlib.objects;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.SelfCommand;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** An object's private command. The one in the model namespace serves whichever object runs. */
final class MyCommand extends Dispatcher implements SelfCommand {
  private static final Value VARIABLE = Text.constant("variable");
  private static final Method LINKING = new CoreMethod("variable");
  private final @Nullable Instance object;

  MyCommand(@Nullable Instance object) {
    this.object = object;
  }

  @Override
  public @Nullable Value dispatch(
      Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
    if (object != null) {
      return object.call(interp, words, false, cache, generator);
    }
    return interp.frame().context() instanceof Invocation running && !running.object().isDestroyed()
        ? running.object().call(interp, words, false, cache, generator)
        : interp.scope().dispatch(words, cache, generator);
  }

  @Override
  public boolean linksPlainly(@Nullable CallContext caller) {
    if (!(caller instanceof Invocation running) || (object != null && object != running.object())) {
      return false;
    }
    CallChain chain = running.object().chainFor(VARIABLE, false);
    return !running.object().isDestroyed()
        && running.step().declarer().privateVariables.isEmpty()
        && chain.isPlain()
        && LINKING.equals(chain.first().method());
  }
}
