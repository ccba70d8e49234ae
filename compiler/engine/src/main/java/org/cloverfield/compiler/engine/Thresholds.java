package org.cloverfield.compiler.engine;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * When code is hot. A class costs about a millisecond to make and starts in the JVM's own
 * interpreter, so nothing is compiled that has not already cost about as much.
 *
 * @param calls runs of a procedure or script
 * @param turns turns of a loop
 * @param forcedExits for testing: asked before each instruction is compiled, and where it says yes,
 *     again each time that the code gets there, whether to leave for the interpreter
 */
public record Thresholds(int calls, int turns, @Nullable BooleanSupplier forcedExits) {
  public static final Thresholds DEFAULT = new Thresholds(2000, 4000);

  public Thresholds(int calls, int turns) {
    this(calls, turns, null);
  }
}
