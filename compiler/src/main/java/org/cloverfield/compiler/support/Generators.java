package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Coroutine;
import org.cloverfield.runtime.interp.Generator;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Pause;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Yields and calls in a body that may be running as a generator: see {@link Generator}. */
public final class Generators {
  private Generators() {}

  /** If the registers are a generator's, offers it the value, pauses them and says so. */
  public static boolean pauses(Registers registers, Value value) {
    Generator generator = registers.generator;
    if (generator != null) {
      generator.offer(registers, value);
    }
    return generator != null;
  }

  /** Call before running a script, which a generator can only do on a fiber. */
  public static void needStack(Registers registers) {
    if (registers.generator != null) {
      throw Pause.NEEDS_STACK;
    }
  }

  /** A yield on a fiber. */
  public static Value suspend(Value value, Interp interp) {
    return Coroutine.running(interp, "yield").suspend(value);
  }

  /** Calls a command. Returns {@link Pause#PAUSED} if the registers have paused in it. */
  public static Value call(Command command, Interp interp, Value[] words, Registers registers) {
    Generator generator = registers.generator;
    if (generator == null || command.neverYields()) {
      return command.invoke(interp, words);
    }
    Value result =
        command instanceof Coroutine coroutine
            ? coroutine.invokeInTail(interp, words)
            : callInside(generator, command, words, registers);
    if (result == null) {
      throw Pause.TAILCALL_NEEDS_STACK;
    }
    return result;
  }

  private static @Nullable Value callInside(
      Generator generator, Command command, Value[] words, Registers registers) {
    Value result;
    try {
      result = generator.call(command, words);
    } catch (FramesNeeded refused) {
      throw Pause.NEEDS_STACK;
    }
    if (result == Pause.PAUSED) {
      registers.failure = Pause.IN_CALL;
    }
    return result;
  }

  /** As {@link #call}, for words that are in a list. */
  public static Value callList(Callee callee, Value list, Interp interp, Registers registers) {
    Value[] words = list.asList().toArray();
    return words.length == 0
        ? Text.EMPTY
        : call(callee.command(words[0]), interp, words, registers);
  }
}
