package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.CommentNodeStep;
import org.jaxen.expr.Expr;
import org.jaxen.expr.NameStep;
import org.jaxen.expr.NumberExpr;
import org.jaxen.expr.Predicate;
import org.jaxen.expr.ProcessingInstructionNodeStep;
import org.jaxen.expr.Step;
import org.jaxen.expr.TextNodeStep;
import org.jaxen.function.BooleanFunction;
import org.jaxen.saxpath.Axis;

/**
 * One step of a path.
 *
 * @param limit how many items of the axis can matter, which is few under a predicate like {@code
 *     [1]}
 */
record PathStep(
    int axis, Collector.Test test, String prefix, String name, List<Expr> predicates, int limit) {

  static PathStep of(Step step, int axis) {
    step.simplify();
    List<Expr> predicates = new ArrayList<>();
    for (Object predicate : step.getPredicates()) {
      predicates.add(((Predicate) predicate).getExpr());
    }
    int limit =
        !predicates.isEmpty() && predicates.getFirst() instanceof NumberExpr position
            ? Math.max(1, position.getNumber().intValue())
            : Integer.MAX_VALUE;
    return switch (step) {
      case NameStep it ->
          new PathStep(
              axis, Collector.Test.NAME, it.getPrefix(), it.getLocalName(), predicates, limit);
      case ProcessingInstructionNodeStep it ->
          new PathStep(axis, Collector.Test.INSTRUCTION, "", it.getName(), predicates, limit);
      case TextNodeStep _ -> new PathStep(axis, Collector.Test.TEXT, "", "", predicates, limit);
      case CommentNodeStep _ ->
          new PathStep(axis, Collector.Test.COMMENT, "", "", predicates, limit);
      default -> new PathStep(axis, Collector.Test.ANY, "", "", predicates, limit);
    };
  }

  /** The first half of {@code //}, less the nodes that have neither children nor attributes. */
  static PathStep parentsBelow() {
    return new PathStep(
        Axis.DESCENDANT_OR_SELF, Collector.Test.PARENT, "", "", List.of(), Integer.MAX_VALUE);
  }

  boolean keepsFlat() {
    return axis == Axis.CHILD || staysAtItem();
  }

  private boolean staysAtItem() {
    return axis == Axis.SELF || axis == Axis.ATTRIBUTE || axis == Axis.NAMESPACE;
  }

  boolean keepsOrder(boolean flat) {
    return staysAtItem()
        || (flat
            && (axis == Axis.CHILD || axis == Axis.DESCENDANT || axis == Axis.DESCENDANT_OR_SELF));
  }

  private boolean isReverse() {
    return axis == Axis.ANCESTOR
        || axis == Axis.ANCESTOR_OR_SELF
        || axis == Axis.PRECEDING
        || axis == Axis.PRECEDING_SIBLING;
  }

  Collector collector(Evaluation evaluation) {
    if (test != Collector.Test.NAME) {
      return new Collector(test, null, name.isEmpty() ? null : name);
    }
    if (prefix.equals(Placeholders.NAME_PREFIX)) {
      return new Collector(test, "", evaluation.value(name));
    }
    String local = name.equals("*") ? null : name;
    if (prefix.isEmpty()) {
      return new Collector(test, local == null ? null : "", local);
    }
    return new Collector(test, evaluation.translateNamespacePrefixToUri(prefix), local);
  }

  /** Adds what the step selects from one item, in document order. */
  void select(Object item, Collector collector, Evaluation evaluation) throws JaxenException {
    List<Object> found = collector.found();
    int start = found.size();
    collector.collect(axis, item, limit);
    for (int i = 0; i < predicates.size() && found.size() > start; i++) {
      filter(found, start, predicates.get(i), evaluation);
    }
    if (isReverse()) {
      Collections.reverse(found.subList(start, found.size()));
    }
  }

  private static void filter(List<Object> found, int start, Expr predicate, Evaluation evaluation)
      throws JaxenException {
    int size = found.size() - start;
    int kept = start;
    Context context = new Context(evaluation);
    for (int position = 1; position <= size; position++) {
      Object item = found.get(start + position - 1);
      context.setNodeSet(List.of(item));
      context.setSize(size);
      context.setPosition(position);
      Object verdict = predicate.evaluate(context);
      if (verdict instanceof Double wanted
          ? wanted == position
          : BooleanFunction.evaluate(verdict, evaluation.getNavigator())) {
        found.set(kept++, item);
      }
    }
    while (found.size() > kept) {
      found.removeLast();
    }
  }
}
