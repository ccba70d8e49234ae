package org.cloverfield.compiler.engine;

/** Which tiers run code. */
public enum Tier {
  /** Code starts in the interpreter, and is compiled when it is hot. */
  AUTO,
  /** Nothing is compiled. */
  INTERP,
  /** Everything is compiled before its first run. */
  COMPILE
}
