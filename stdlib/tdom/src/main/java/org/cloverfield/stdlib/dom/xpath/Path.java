package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.AllNodeStep;
import org.jaxen.expr.Expr;
import org.jaxen.expr.LocationPath;
import org.jaxen.expr.Step;
import org.jaxen.saxpath.Axis;

/**
 * A location path. It sorts only after a step that can disturb document order. Most cannot, while
 * the set is <em>flat</em>: no item in it lies below another.
 */
final class Path implements LocationPath {
  private static final long serialVersionUID = 1;
  private static final int REPEATS_TOLERATED = 1 << 20;

  private final boolean absolute;
  private final transient ExpressionFactory factory;
  private final transient List<Step> parsed = new ArrayList<>();
  private final transient List<PathStep> steps = new ArrayList<>();

  Path(boolean absolute, ExpressionFactory factory) {
    this.absolute = absolute;
    this.factory = factory;
  }

  @Override
  public void addStep(Step step) {
    parsed.add(step);
  }

  @Override
  public List<Step> getSteps() {
    return parsed;
  }

  @Override
  public boolean isAbsolute() {
    return absolute;
  }

  @Override
  public String getText() {
    return (absolute ? "/" : "") + String.join("/", parsed.stream().map(Step::getText).toList());
  }

  @Override
  public Expr simplify() {
    for (int i = steps.isEmpty() ? 0 : parsed.size(); i < parsed.size(); i++) {
      int number = factory.numberStep();
      Step step = parsed.get(i);
      Step next = i + 1 < parsed.size() ? parsed.get(i + 1) : null;
      if (next == null || !isDoubleSlash(step)) {
        steps.add(PathStep.of(number, step, step.getAxis()));
        continue;
      }
      PathStep fused = PathStep.of(number, next, Axis.DESCENDANT);
      if (next.getAxis() == Axis.CHILD
          && fused.predicates().stream().noneMatch(factory::isPositional)) {
        steps.add(fused);
        i++;
      } else if (next.getAxis() == Axis.CHILD || next.getAxis() == Axis.ATTRIBUTE) {
        steps.add(PathStep.parentsBelow(number));
      } else {
        steps.add(PathStep.of(number, step, step.getAxis()));
      }
    }
    return this;
  }

  static boolean isDoubleSlash(Step step) {
    return step instanceof AllNodeStep
        && step.getAxis() == Axis.DESCENDANT_OR_SELF
        && step.getPredicates().isEmpty();
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    Evaluation evaluation = Evaluation.of(context);
    if (context.getNodeSet() instanceof NodeSet start) {
      return follow(start, evaluation);
    }
    List<NodeSet> parts = NodeSet.partsOf(context.getNodeSet());
    if (parts.size() == 1) {
      return follow(parts.getFirst(), evaluation);
    }
    List<Item> found = new ArrayList<>();
    for (NodeSet part : parts) {
      found.addAll(follow(part, evaluation));
    }
    return found;
  }

  private NodeSet follow(NodeSet start, Evaluation evaluation) throws JaxenException {
    NodeSet items = absolute ? NodeSet.of(start.document, Rows.DOCUMENT) : start;
    boolean flat = false;
    for (int i = 0; i < steps.size() && !items.isEmpty(); i++) {
      PathStep step = steps.get(i);
      flat |= items.size() == 1;
      boolean ordered = items.size() == 1 || step.keepsOrder(flat);
      items = take(step, items, ordered, evaluation);
      flat &= step.keepsFlat();
    }
    return items;
  }

  private static NodeSet take(PathStep step, NodeSet items, boolean ordered, Evaluation evaluation)
      throws JaxenException {
    Collector collector = new Collector(items.document, evaluation.testOf(step));
    NodeSet found = collector.found;
    long crowded = REPEATS_TOLERATED;
    for (int i = 0; i < items.size(); i++) {
      step.select(items.row(i), items.rank(i), collector, evaluation);
      if (!ordered && found.size() > crowded) {
        found.sort();
        crowded += 2L * found.size();
      }
    }
    if (!ordered) {
      found.sort();
    }
    return found;
  }
}
