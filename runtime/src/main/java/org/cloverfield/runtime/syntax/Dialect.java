package org.cloverfield.runtime.syntax;

/** The two syntaxes: Tcl 8.6 and Cloverfield. */
public enum Dialect {
  TCL,
  CLF
}
