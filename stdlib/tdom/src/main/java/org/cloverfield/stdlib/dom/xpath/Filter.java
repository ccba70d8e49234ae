package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FilterExpr;
import org.jaxen.expr.Predicate;
import org.jaxen.expr.PredicateSet;

/** Predicates on an expression. Jaxen's would try every item for {@code key('k', .)[1]}. */
record Filter(Expr primary, PredicateSet predicates) implements FilterExpr {
  @Override
  public Expr getExpr() {
    return primary;
  }

  @Override
  public void addPredicate(Predicate predicate) {
    predicates.addPredicate(predicate);
  }

  @Override
  public List<?> getPredicates() {
    return predicates.getPredicates();
  }

  @Override
  public PredicateSet getPredicateSet() {
    return predicates;
  }

  @Override
  public String getText() {
    return "(" + primary.getText() + ")" + predicates.getText();
  }

  @Override
  public Expr simplify() {
    predicates.simplify();
    Expr simple = primary.simplify();
    return getPredicates().isEmpty() ? simple : new Filter(simple, predicates);
  }

  @Override
  public boolean asBoolean(Context context) throws JaxenException {
    return Values.truth(evaluate(context));
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    List<Item> items = Values.nodes(primary.evaluate(context), "a predicate");
    for (Expr predicate : Predicates.expressions(getPredicates())) {
      items = Predicates.select(items, predicate, Evaluation.of(context));
    }
    return items;
  }
}
