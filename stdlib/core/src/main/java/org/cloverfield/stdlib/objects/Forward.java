package org.cloverfield.stdlib.objects;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Rewrite;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A method that calls a command prefix, which is looked up in the object's namespace. */
record Forward(ListValue prefix, Dialect dialect) implements Method {
  @Override
  public @Nullable Value run(
      Interp interp, Invocation call, Value[] words, @Nullable Generator generator) {
    Value[] command = MissingCommands.splice(prefix, words, call.skip());
    command[0] = Rewrite.replacing(command[0], words, call.skip(), prefix.size());
    int depth = interp.enter();
    try {
      return call.object().namespace.scope(dialect).dispatch(command, null, generator);
    } finally {
      interp.leave(depth);
    }
  }

  @Override
  public String type() {
    return "forward";
  }
}
