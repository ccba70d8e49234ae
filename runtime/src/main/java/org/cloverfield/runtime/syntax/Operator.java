package org.cloverfield.runtime.syntax;

/** The operators of expressions, but for {@code ?:}. */
public enum Operator {
  NEGATE("-", 0),
  PLUS("+", 0),
  NOT("!", 0),
  BIT_NOT("~", 0),
  POWER("**", 11),
  MULTIPLY("*", 10),
  DIVIDE("/", 10),
  REMAINDER("%", 10),
  ADD("+", 9),
  SUBTRACT("-", 9),
  SHIFT_LEFT("<<", 8),
  SHIFT_RIGHT(">>", 8),
  LESS("<", 7),
  GREATER(">", 7),
  LESS_EQUAL("<=", 7),
  GREATER_EQUAL(">=", 7),
  STRING_LESS("lt", 7),
  STRING_GREATER("gt", 7),
  STRING_LESS_EQUAL("le", 7),
  STRING_GREATER_EQUAL("ge", 7),
  EQUAL("==", 6),
  NOT_EQUAL("!=", 6),
  STRING_EQUAL("eq", 6),
  STRING_NOT_EQUAL("ne", 6),
  IN("in", 6),
  NOT_IN("ni", 6),
  BIT_AND("&", 5),
  BIT_XOR("^", 4),
  BIT_OR("|", 3),
  AND("&&", 2),
  OR("||", 1),
  /** Cloverfield's, which binds more loosely than all of Tcl's. */
  DEFAULT("??", -1);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  /** The operator as it is written. */
  public String symbol() {
    return symbol;
  }

  /** How tightly it binds between two operands; 0 for a prefix operator. */
  int precedence() {
    return precedence;
  }
}
