package org.cloverfield.compiler.api;

/** The language in which an interpreter reads its scripts. */
public enum Language {
  /** Cloverfield, as in a {@code .clf} file. */
  CLOVERFIELD,
  /** Tcl 8.6. */
  TCL
}
