package org.cloverfield.stdlib.dom.xpath;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Element;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Runs the expressions and patterns of one transformation. One may lead to another. */
public final class Evaluator {
  private interface Work<T> {
    T run(Context context) throws JaxenException;
  }

  private record Siblings(Expression pattern, int step, Item parent) {}

  private final Environment environment;
  private final Evaluation support = new Support();

  /** What a pattern's step selects below a parent. Without it, {@code a[last()]} is quadratic. */
  private final Map<Siblings, Set<Item>> selected = new HashMap<>();

  private @Nullable Expression running;

  public Evaluator(Environment environment) {
    this.environment = environment;
  }

  public Object evaluate(Expression expression, Item item, int position, int size) {
    return within(
        expression,
        item,
        context -> {
          context.setSize(size);
          context.setPosition(position);
          return expression.root.evaluate(context);
        });
  }

  private <T> T within(Expression expression, Item item, Work<T> work) {
    NodeSet subject = new NodeSet(item.document());
    subject.add(item.row(), item.rank());
    Context context = new Context(support);
    context.setNodeSet(subject);
    Expression outer = running;
    running = expression;
    try {
      return work.run(context);
    } catch (JaxenException cause) {
      throw Query.error(String.valueOf(cause.getMessage()));
    } finally {
      running = outer;
    }
  }

  /** Whether a predicate that does not ask for a position holds of an item. */
  boolean holds(Expression pattern, Expr predicate, Item item) {
    return Values.truth(within(pattern, item, predicate::evaluate));
  }

  /** Whether a part of a pattern, which is a call of {@code id} or {@code key}, gives an item. */
  boolean gives(Expression pattern, Expr call, Item item) {
    List<Item> items = Values.nodes(within(pattern, item, call::evaluate), "a pattern");
    return Collections.binarySearch(items, item) >= 0;
  }

  /** Whether a step from an item's parent selects it. A lasting answer is kept. */
  boolean selects(Expression pattern, PathStep step, Item parent, Item item, boolean lasts) {
    Siblings key = new Siblings(pattern, step.number(), parent);
    Set<Item> found = selected.get(key);
    if (found == null) {
      Collector collector = new Collector(item.document(), pattern.testOf(step));
      found =
          within(
              pattern,
              parent,
              _ -> {
                step.select(parent.row(), 0, collector, support);
                return new HashSet<>(collector.found);
              });
      if (lasts) {
        selected.put(key, found);
      }
    }
    return found.contains(item);
  }

  private final class Support extends Evaluation {
    private static final long serialVersionUID = 1;

    @Override
    NodeTest testOf(PathStep step) {
      return Objects.requireNonNull(running).testOf(step);
    }

    @Override
    public String translateNamespacePrefixToUri(String prefix) {
      return Objects.requireNonNull(running).uris.getOrDefault(prefix, "");
    }

    @Override
    public Object getVariableValue(@Nullable String uri, String prefix, String name) {
      return environment.variable(uri == null || uri.isEmpty() ? name : "{" + uri + "}" + name);
    }

    @Override
    Object callHost(String uri, String name, Context context, List<?> arguments) {
      Item item = Item.from(context.getNodeSet().getFirst());
      Element scope = Objects.requireNonNull(running).scope;
      return environment.call(
          new Environment.Call(uri, name, arguments, item, context.getPosition(), scope));
    }
  }
}
