package org.cloverfield.runtime.site;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.value.Value;

/** Yields in a body that may be running as a generator: see {@link Generator}. */
public final class Yields {
  private Yields() {}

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
    Generator.needStack(registers.generator);
  }

  /** A yield on a fiber. */
  public static Value suspend(Value value, Interp interp) {
    return Coroutine.running(interp, "yield").suspend(value);
  }
}
