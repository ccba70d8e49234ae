package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.expr.PathExpr;
import org.jaxen.expr.Step;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/** One alternative of an XSLT pattern. It is tried from its last step back to its first. */
public final class MatchPattern {
  /**
   * A step that the item, or one of its ancestors, must pass.
   *
   * @param afterGap whether {@code //} comes before it
   */
  private record Link(PathStep step, boolean afterGap, boolean positional) {}

  private final Expression whole;
  private final boolean constant;
  private final List<Link> links = new ArrayList<>();
  private boolean absolute;
  private @Nullable Expr anchor;

  private MatchPattern(Expression whole, Expr part, ExpressionFactory factory, String text) {
    this.whole = whole;
    constant = !factory.seesVariables() && !factory.calls("current");
    Expr path = part;
    if (part instanceof PathExpr both) {
      anchor = both.getFilterExpr();
      path = both.getLocationPath();
    } else if (!(part instanceof Path)) {
      anchor = part;
    }
    if (anchor != null
        && !(anchor instanceof FunctionCallExpr call
            && Set.of("id", "key").contains(call.getFunctionName()))) {
      throw invalid(text);
    }
    if (path instanceof Path steps) {
      absolute = steps.isAbsolute() && anchor == null;
      link(steps, factory, text);
    }
  }

  private void link(Path path, ExpressionFactory factory, String text) {
    boolean gap = false;
    for (Step step : path.getSteps()) {
      if (step.getAxis() == Axis.CHILD || step.getAxis() == Axis.ATTRIBUTE) {
        PathStep own = PathStep.of(factory.numberStep(), step, step.getAxis());
        links.add(new Link(own, gap, own.predicates().stream().anyMatch(factory::isPositional)));
      } else if (!Path.isDoubleSlash(step)) {
        throw invalid(text);
      }
      gap = Path.isDoubleSlash(step);
    }
    if (gap) {
      throw invalid(text);
    }
  }

  private static ScriptError invalid(String text) {
    return Query.error("Invalid pattern '" + text + "'");
  }

  /** The alternatives that {@code |} separates. */
  public static List<MatchPattern> parse(String text, Element scope) {
    ExpressionFactory factory = new ExpressionFactory(true);
    Expression whole = new Expression(text, scope, factory);
    List<MatchPattern> alternatives = new ArrayList<>();
    Deque<Expr> parts = new ArrayDeque<>(List.of(whole.root));
    while (!parts.isEmpty()) {
      Expr part = parts.pop();
      if (part instanceof Union union) {
        parts.push(union.right());
        parts.push(union.left());
      } else {
        alternatives.add(new MatchPattern(whole, part, factory, text));
      }
    }
    return alternatives;
  }

  /** Whether its answer for an item is the same wherever it is asked. */
  public boolean isConstant() {
    return constant;
  }

  /** The local name of all that it matches, if they have the same. */
  public @Nullable String localName() {
    PathStep last = links.isEmpty() ? null : links.getLast().step();
    return last != null && last.type() == NodeTest.Type.NAME ? whole.testOf(last).local : null;
  }

  public double defaultPriority() {
    if (absolute || anchor != null || links.size() != 1) {
      return 0.5;
    }
    PathStep step = links.getFirst().step();
    if (!step.predicates().isEmpty()) {
      return 0.5;
    }
    return whole.testOf(step).local != null ? 0 : step.prefix().isEmpty() ? -0.5 : -0.25;
  }

  public boolean matches(Item item, Evaluator evaluator) {
    int end = links.size();
    if (end == 0) {
      return isStart(item, evaluator);
    }
    // Each run of steps between gaps takes the nearest place that fits, which leaves most room.
    Item at = item;
    for (boolean mayClimb = false; at != null; ) {
      int start = end - 1;
      while (start > 0 && !links.get(start).afterGap()) {
        start--;
      }
      Item above = passes(start, end, at, evaluator);
      if (above != null && start > 0) {
        at = above;
        end = start;
        mayClimb = true;
      } else if (above != null && followsStart(above, evaluator)) {
        return true;
      } else {
        at = mayClimb ? at.parent() : null;
      }
    }
    return false;
  }

  private boolean followsStart(Item parent, Evaluator evaluator) {
    for (Item at = parent; at != null; at = links.getFirst().afterGap() ? at.parent() : null) {
      if (isStart(at, evaluator)) {
        return true;
      }
    }
    return false;
  }

  private boolean isStart(Item item, Evaluator evaluator) {
    return anchor != null
        ? evaluator.gives(whole, anchor, item)
        : !absolute || item.is(Kind.DOCUMENT);
  }

  /** The parent of what passed the first of some steps, or null if one of them fails. */
  private @Nullable Item passes(int start, int end, Item last, Evaluator evaluator) {
    Item item = last;
    for (int i = end - 1; i >= start; i--) {
      Item parent = item.parent();
      if (parent == null || !passes(links.get(i), item, parent, evaluator)) {
        return null;
      }
      item = parent;
    }
    return item;
  }

  private boolean passes(Link link, Item item, Item parent, Evaluator evaluator) {
    PathStep step = link.step();
    NodeTest test = whole.testOf(step);
    Document document = item.document();
    document.spendOnNodes(1);
    boolean fits =
        step.axis() == Axis.ATTRIBUTE
            ? item.isAttribute() && test.passes(item.name())
            : item.rank() == 0 && test.passes(document.rows(), document.contents(), item.row());
    if (fits && link.positional()) {
      return evaluator.selects(whole, step, parent, item, constant);
    }
    for (int i = 0; fits && i < step.predicates().size(); i++) {
      fits = evaluator.holds(whole, step.predicates().get(i), item);
    }
    return fits;
  }
}
