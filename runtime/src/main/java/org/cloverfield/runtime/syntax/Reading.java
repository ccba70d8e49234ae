package org.cloverfield.runtime.syntax;

/** The ways that Cloverfield reads list text, beside Tcl's. Each adds to the one before. */
public enum Reading {
  /** Cloverfield's brace matching, and the modifiers that neither expand nor make cells. */
  LITERAL,
  /** Also comments. */
  BRACED_LITERAL,
  /** Also parentheses and references. */
  LPARSE
}
