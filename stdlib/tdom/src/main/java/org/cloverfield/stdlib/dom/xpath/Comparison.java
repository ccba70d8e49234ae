package org.cloverfield.stdlib.dom.xpath;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.limit.Checkpoint;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.BinaryExpr;
import org.jaxen.expr.Expr;
import org.jaxen.function.BooleanFunction;
import org.jaxen.saxpath.Operator;

/**
 * One of the six comparisons. With a node-set it holds if it does for any item. Two sets take one
 * pass each, where Jaxen would try every pair.
 */
record Comparison(Expr left, Expr right, int sign) implements BinaryExpr {
  @Override
  public Expr getLHS() {
    return left;
  }

  @Override
  public Expr getRHS() {
    return right;
  }

  @Override
  public String getOperator() {
    return switch (sign) {
      case Operator.EQUALS -> "=";
      case Operator.NOT_EQUALS -> "!=";
      case Operator.LESS_THAN -> "<";
      case Operator.LESS_THAN_EQUALS -> "<=";
      case Operator.GREATER_THAN -> ">";
      default -> ">=";
    };
  }

  @Override
  public String getText() {
    return "(" + left.getText() + " " + getOperator() + " " + right.getText() + ")";
  }

  @Override
  public Expr simplify() {
    return new Comparison(left.simplify(), right.simplify(), sign);
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    Evaluation.of(context).spend(Checkpoint.COMPARISON);
    Object one = left.evaluate(context);
    Object other = right.evaluate(context);
    if (one instanceof Boolean || other instanceof Boolean) {
      return holds(besideBoolean(one, context), besideBoolean(other, context));
    }
    if (one instanceof List<?> items) {
      return other instanceof List<?> others
          ? holdsForAnyPair(items, others)
          : holdsForAny(items, other, true);
    }
    return other instanceof List<?> items ? holdsForAny(items, one, false) : holdsFor(one, other);
  }

  private boolean isEquality() {
    return sign == Operator.EQUALS || sign == Operator.NOT_EQUALS;
  }

  private double besideBoolean(Object value, Context context) {
    boolean isTruth = isEquality() || value instanceof List;
    return Numbers.of(isTruth ? BooleanFunction.evaluate(value, context.getNavigator()) : value);
  }

  private boolean holdsForAny(List<?> items, Object value, boolean itemsAreLeft) {
    for (int i = 0; i < items.size(); i++) {
      String text = NodeSet.stringValue(items, i);
      if (itemsAreLeft ? holdsFor(text, value) : holdsFor(value, text)) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsForAnyPair(List<?> items, List<?> others) {
    if (items.isEmpty() || others.isEmpty()) {
      return false;
    }
    if (!isEquality()) {
      boolean rising = sign == Operator.LESS_THAN || sign == Operator.LESS_THAN_EQUALS;
      return holds(extreme(items, rising), extreme(others, !rising));
    }
    boolean leftIsSmaller = items.size() < others.size();
    List<?> few = leftIsSmaller ? items : others;
    List<?> many = leftIsSmaller ? others : items;
    if (few.size() == 1) {
      return holdsForAny(many, NodeSet.stringValue(few, 0), true);
    }
    Set<String> texts = new HashSet<>();
    for (Object item : few) {
      texts.add(Item.from(item).stringValue());
    }
    for (Object item : many) {
      boolean found = texts.contains(Item.from(item).stringValue());
      if (sign == Operator.EQUALS ? found : !found || texts.size() > 1) {
        return true;
      }
    }
    return false;
  }

  /** The least or the greatest number among some items, or NaN if there is none. */
  private static double extreme(List<?> items, boolean least) {
    double best = Double.NaN;
    for (Object item : items) {
      double number = Numbers.of(item);
      if (Double.isNaN(best) || (least ? number < best : number > best)) {
        best = number;
      }
    }
    return best;
  }

  /** For strings and numbers. */
  private boolean holdsFor(Object one, Object other) {
    return isEquality() && one instanceof String text && other instanceof String otherText
        ? text.equals(otherText) == (sign == Operator.EQUALS)
        : holds(Numbers.of(one), Numbers.of(other));
  }

  private boolean holds(double one, double other) {
    return switch (sign) {
      case Operator.EQUALS -> one == other;
      case Operator.NOT_EQUALS -> one != other;
      case Operator.LESS_THAN -> one < other;
      case Operator.LESS_THAN_EQUALS -> one <= other;
      case Operator.GREATER_THAN -> one > other;
      default -> one >= other;
    };
  }
}
