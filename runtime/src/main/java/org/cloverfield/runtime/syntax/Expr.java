package org.cloverfield.runtime.syntax;

import java.util.List;

/** An expression. A chain such as {@code 1+2+3+...} nests to the left without limit. */
public sealed interface Expr {
  /** A word. Numbers and boolean words are bare literals, as they were spelled. */
  record Operand(Word word, boolean parenthesized) implements Expr {}

  /** A prefix operator and its operand. */
  record Unary(Operator operator, Expr operand) implements Expr {}

  /** An infix operator and its operands. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {}

  /** {@code test ? ifTrue : ifFalse}. */
  record Conditional(Expr test, Expr ifTrue, Expr ifFalse, boolean parenthesized) implements Expr {}

  /** A call of a math function. */
  record Call(String function, List<Expr> arguments) implements Expr {}
}
