package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import java.util.Map;
import org.jaxen.JaxenException;
import org.jaxen.expr.CommentNodeStep;
import org.jaxen.expr.Expr;
import org.jaxen.expr.NameStep;
import org.jaxen.expr.NumberExpr;
import org.jaxen.expr.ProcessingInstructionNodeStep;
import org.jaxen.expr.Step;
import org.jaxen.expr.TextNodeStep;
import org.jaxen.saxpath.Axis;

/**
 * One step of a path.
 *
 * @param number tells it from the query's other steps
 * @param limit how many items of the axis can matter, which is few under a predicate like {@code
 *     [1]}
 */
record PathStep(
    int number,
    int axis,
    NodeTest.Type type,
    String prefix,
    String name,
    List<Expr> predicates,
    int limit) {

  static PathStep of(int number, Step step, int axis) {
    step.simplify();
    List<Expr> predicates = Predicates.expressions(step.getPredicates());
    int limit =
        !predicates.isEmpty() && predicates.getFirst() instanceof NumberExpr position
            ? Math.max(1, position.getNumber().intValue())
            : Integer.MAX_VALUE;
    if (step instanceof NameStep it) {
      return new PathStep(
          number, axis, NodeTest.Type.NAME, it.getPrefix(), it.getLocalName(), predicates, limit);
    }
    if (step instanceof ProcessingInstructionNodeStep it) {
      return new PathStep(
          number, axis, NodeTest.Type.INSTRUCTION, "", it.getName(), predicates, limit);
    }
    NodeTest.Type type =
        step instanceof TextNodeStep
            ? NodeTest.Type.TEXT
            : step instanceof CommentNodeStep ? NodeTest.Type.COMMENT : NodeTest.Type.ANY;
    return new PathStep(number, axis, type, "", "", predicates, limit);
  }

  /** The first half of {@code //}, less the nodes that have neither children nor attributes. */
  static PathStep parentsBelow(int number) {
    return new PathStep(
        number,
        Axis.DESCENDANT_OR_SELF,
        NodeTest.Type.PARENT,
        "",
        "",
        List.of(),
        Integer.MAX_VALUE);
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

  /** Its test, given what each prefix means. */
  NodeTest bind(Map<String, String> uris) {
    if (type != NodeTest.Type.NAME) {
      return new NodeTest(type, null, name.isEmpty() ? null : name);
    }
    String local = name.equals("*") ? null : name;
    if (prefix.isEmpty()) {
      return new NodeTest(type, local == null ? null : "", local);
    }
    return new NodeTest(type, uris.getOrDefault(prefix, ""), local);
  }

  /** Adds what the step selects from one item, in document order. */
  void select(int row, int rank, Collector collector, Evaluation evaluation) throws JaxenException {
    NodeSet found = collector.found;
    int start = found.size();
    collector.collect(axis, row, rank, limit);
    for (int i = 0; found.size() > start && i < predicates.size(); i++) {
      Predicates.filter(found, start, predicates.get(i), evaluation);
    }
    if (isReverse()) {
      found.reverseFrom(start);
    }
  }
}
