package org.cloverfield.stdlib.objects;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** One implementation of a method, constructor or destructor. */
interface Method {
  /** Runs it, and returns as {@code Command.dispatch} does. */
  @Nullable Value run(Interp interp, Invocation call, Value[] words, @Nullable Generator generator);

  /** What introspection calls this kind of method. */
  String type();

  /** The same method, as another class or object would declare it. */
  default Method copy() {
    return this;
  }
}
