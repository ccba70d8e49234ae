package org.cloverfield.compiler.engine;

/** The kinds of code that a program may come to run as, from the slowest. */
enum Reached {
  INTERPRETED("interpreted"),
  GENERAL("compiled, no guesses"),
  LOOPS("loops compiled"),
  COMPILED("compiled"),
  FUNCTION("compiled, no frame");

  final String label;

  Reached(String label) {
    this.label = label;
  }
}
