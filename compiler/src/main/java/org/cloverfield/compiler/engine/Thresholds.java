package org.cloverfield.compiler.engine;

/**
 * When code is hot. A class costs about a millisecond to make and starts in the JVM's own
 * interpreter, so nothing is compiled that has not already cost about as much.
 *
 * @param calls runs of a procedure or script
 * @param turns turns of a loop
 */
public record Thresholds(int calls, int turns) {
  public static final Thresholds DEFAULT = new Thresholds(400, 1500);
}
