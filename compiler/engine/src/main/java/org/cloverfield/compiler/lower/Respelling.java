package org.cloverfield.compiler.lower;

import org.cloverfield.runtime.syntax.Expr;
import org.cloverfield.runtime.syntax.Word;

/**
 * Whether a number that is an expression's result takes its usual spelling, as {@code 1e3} becomes
 * {@code 1000.0}. In tclsh that depends on what it compiled last, so it does not in {@code $a < $b
 * ? $a : -1}, where a lone operand inherits the answer from the test before it.
 */
final class Respelling {
  private Respelling() {}

  /**
   * Whether the result is respelled.
   *
   * @param folds whether tclsh would work out constant parts beforehand, as it does in a body
   */
  static boolean applies(Expr expression, boolean folds) {
    return applies(expression, folds, true);
  }

  private static boolean applies(Expr expression, boolean folds, boolean inherited) {
    if (expression instanceof Expr.Conditional choice) {
      return !(folds && choice.parenthesized() && isConstant(choice))
          && (applies(choice.ifFalse(), folds, true)
              || applies(choice.ifTrue(), folds, applies(choice.test(), folds, true)));
    }
    if (expression instanceof Expr.Operand operand) {
      return inherited && !(folds && operand.parenthesized() && isConstant(operand));
    }
    return expression instanceof Expr.Call;
  }

  private static boolean isConstant(Expr expression) {
    Expr first = expression;
    for (; first instanceof Expr.Binary link; first = link.left()) {
      if (!isConstant(link.right())) {
        return false;
      }
    }
    if (first instanceof Expr.Conditional choice) {
      return isConstant(choice.test())
          && isConstant(choice.ifTrue())
          && isConstant(choice.ifFalse());
    }
    return first instanceof Expr.Unary unary
        ? isConstant(unary.operand())
        : first instanceof Expr.Operand operand && operand.word() instanceof Word.Literal;
  }
}
