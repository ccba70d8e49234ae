package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Coroutine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Pause;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.Value;

/** Yields and calls in a body that may be running as a generator: see {@link Coroutine}. */
public final class Generators {
  private Generators() {}

  /** If the registers are a generator's, offers it the value, pauses them and says so. */
  public static boolean pauses(Registers registers, Value value) {
    Coroutine generator = registers.generator;
    if (generator != null) {
      generator.offer(value);
      registers.failure = Pause.YIELDED;
    }
    return generator != null;
  }

  /** A yield on a fiber. */
  public static Value suspend(Value value, Interp interp) {
    return Coroutine.running(interp, "yield").suspend(value);
  }

  /** Calls a command, unless a generator would have to move to a fiber first. */
  public static Value call(Command command, Interp interp, Value[] words, Registers registers) {
    if (registers.generator == null || !(command instanceof Coroutine coroutine)) {
      if (registers.generator != null && !command.neverYields()) {
        throw Pause.NEEDS_STACK;
      }
      return command.invoke(interp, words);
    }
    Value result = coroutine.invokeInTail(interp, words);
    if (result == null) {
      throw Pause.TAILCALL_NEEDS_STACK;
    }
    return result;
  }
}
