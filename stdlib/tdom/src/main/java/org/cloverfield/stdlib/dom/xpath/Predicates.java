package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jaxen.expr.NumberExpr;
import org.jaxen.expr.Predicate;
import org.jaxen.function.BooleanFunction;

/** Applies predicates. */
final class Predicates {
  private Predicates() {}

  /** The expressions in a list of Jaxen's predicates. */
  static List<Expr> expressions(List<?> predicates) {
    List<Expr> expressions = new ArrayList<>();
    for (Object predicate : predicates) {
      expressions.add(((Predicate) predicate).getExpr());
    }
    return expressions;
  }

  /** Drops the items from an index on that fail a predicate. */
  static void filter(NodeSet items, int start, Expr predicate, Evaluation evaluation)
      throws JaxenException {
    int size = items.size() - start;
    if (predicate instanceof NumberExpr number) {
      double wanted = number.getNumber().doubleValue();
      boolean present = wanted >= 1 && wanted <= size && wanted == (int) wanted;
      if (present) {
        items.copy(start, items, start + (int) wanted - 1);
      }
      items.truncate(present ? start + 1 : start);
      return;
    }
    NodeSet subject = NodeSet.of(items.document, Rows.NONE);
    Context context = new Context(evaluation);
    context.setNodeSet(subject);
    context.setSize(size);
    int kept = start;
    for (int position = 1; position <= size; position++) {
      subject.copy(0, items, start + position - 1);
      if (holds(predicate, context, position)) {
        items.copy(kept++, subject, 0);
      }
    }
    items.truncate(kept);
  }

  /** The items of any node-set that pass a predicate. */
  static List<Item> select(List<Item> items, Expr predicate, Evaluation evaluation)
      throws JaxenException {
    if (predicate instanceof NumberExpr number) {
      double wanted = number.getNumber().doubleValue();
      boolean present = wanted >= 1 && wanted <= items.size() && wanted == (int) wanted;
      return present ? List.of(items.get((int) wanted - 1)) : List.of();
    }
    List<Item> kept = new ArrayList<>();
    Context context = new Context(evaluation);
    for (int i = 0; i < items.size(); i++) {
      context.setNodeSet(List.of(items.get(i)));
      context.setSize(items.size());
      if (holds(predicate, context, i + 1)) {
        kept.add(items.get(i));
      }
    }
    return kept;
  }

  private static boolean holds(Expr predicate, Context context, int position)
      throws JaxenException {
    context.setPosition(position);
    Object verdict = predicate.evaluate(context);
    if (verdict instanceof Boolean truth) {
      return truth;
    }
    return verdict instanceof Double wanted
        ? wanted == position
        : BooleanFunction.evaluate(verdict, context.getNavigator());
  }
}
