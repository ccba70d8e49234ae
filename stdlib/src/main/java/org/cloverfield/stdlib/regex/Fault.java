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
  ESPACE("out of memory"),
  BADRPT("quantifier operand invalid"),
  BADOPT("invalid embedded option");

  private final String message;

  Fault(String message) {
    this.message = message;
  }

  RegexException exception() {
    return new RegexException("REG_" + name(), message);
  }
}
