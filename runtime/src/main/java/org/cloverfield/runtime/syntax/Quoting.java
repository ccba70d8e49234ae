package org.cloverfield.runtime.syntax;

/** How a literal was written. */
public enum Quoting {
  BARE,
  QUOTED,
  BRACED,
  DATA
}
