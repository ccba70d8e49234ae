package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jaxen.expr.UnionExpr;

/** The {@code |} operator. */
record Union(Expr left, Expr right) implements UnionExpr {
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
    return "|";
  }

  @Override
  public String getText() {
    return left.getText() + " | " + right.getText();
  }

  @Override
  public Expr simplify() {
    return new Union(left.simplify(), right.simplify());
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    if (!(left.evaluate(context) instanceof List<?> one
        && right.evaluate(context) instanceof List<?> other)) {
      throw Query.error("| requires node sets");
    }
    if (one.isEmpty() || other.isEmpty()) {
      return one.isEmpty() ? other : one;
    }
    return NodeSet.union(one, other);
  }
}
