package org.cloverfield.stdlib.dom.xslt;

import java.util.List;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.MatchPattern;
import org.cloverfield.stdlib.dom.xpath.Values;
import org.jspecify.annotations.Nullable;

/**
 * Where a transformation stands.
 *
 * @param rule the one that {@code xsl:apply-imports} starts from
 */
record Focus(
    Transformation run,
    Item item,
    int position,
    int size,
    @Nullable Binding variables,
    Rules.@Nullable Rule rule) {

  /** A variable or an argument, and those that were bound before it. */
  record Binding(String name, Object value, @Nullable Binding earlier) {
    static @Nullable Object find(@Nullable Binding latest, String name) {
      for (Binding at = latest; at != null; at = at.earlier) {
        if (at.name.equals(name)) {
          return at.value;
        }
      }
      return null;
    }
  }

  /** At one item, outside any template. */
  Focus(Transformation run, Item item) {
    this(run, item, 1, 1, null, null);
  }

  Focus at(List<Item> items, int index) {
    return new Focus(run, items.get(index), index + 1, items.size(), variables, null);
  }

  Focus with(String name, Object value) {
    return new Focus(run, item, position, size, new Binding(name, value, variables), rule);
  }

  Focus withNoVariables(Rules.@Nullable Rule newRule) {
    return new Focus(run, item, position, size, null, newRule);
  }

  Object evaluate(Expression expression) {
    return run.evaluate(expression, this);
  }

  String string(Expression expression) {
    return Values.string(evaluate(expression));
  }

  boolean matches(List<MatchPattern> alternatives, Item candidate) {
    for (MatchPattern pattern : alternatives) {
      if (run.matches(pattern, candidate, this)) {
        return true;
      }
    }
    return false;
  }

  /** The tree that some instructions make. */
  List<Item> fragment(Action content) {
    ResultTree tree = new ResultTree();
    content.run(this, tree);
    return tree.asFragment();
  }

  String textOf(Action content) {
    return Values.string(fragment(content));
  }
}
