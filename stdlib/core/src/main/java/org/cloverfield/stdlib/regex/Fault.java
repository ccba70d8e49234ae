package org.cloverfield.stdlib.regex;

/** The ways in which a pattern can be wrong. */
enum Fault {
  BADPAT("invalid regexp (reg version 0.8)"),
  ECOLLATE("invalid collating element"),
  ECTYPE("invalid character class"),
  EESCAPE("invalid escape \\ sequence"),
  ESUBREG("invalid backreference number"),
  EBRACK("brackets [] not balanced"),
  EPAREN("parentheses () not balanced"),
  EBRACE("braces {} not balanced"),
  BADBR("invalid repetition count(s)"),
  ERANGE("invalid character range"),
  BADRPT("quantifier operand invalid"),
  BADOPT("invalid embedded option");

  private final String message;

  Fault(String message) {
    this.message = message;
  }

  RegexException exception() {
    return new RegexException("REG_" + name(), message);
  }

  /** Tcl's error for a pattern that is too large, and the limit that this one has passed. */
  static RegexException overLimit(int limit, String unit) {
    return new RegexException("REG_ESPACE", "out of memory: the limit is " + limit + " " + unit);
  }
}
