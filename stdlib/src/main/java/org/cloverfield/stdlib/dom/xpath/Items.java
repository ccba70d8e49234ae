package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import org.cloverfield.stdlib.dom.tree.Node;

/** The items of node-sets, each a {@link Node} or an {@link Attribute}. */
public final class Items {
  private Items() {}

  static Node nodeOf(Object item) {
    if (item instanceof Node node) {
      return node;
    }
    if (item instanceof Attribute attribute) {
      return attribute.owner();
    }
    throw Query.error("a path must start from a node set");
  }

  static String stringValue(Object item) {
    Node node = nodeOf(item);
    String text = item instanceof Attribute attribute ? attribute.value() : node.stringValue();
    node.document().spend(text.length());
    return text;
  }

  private static int compare(Object one, Object other) {
    Node first = nodeOf(one);
    Node second = nodeOf(other);
    if (first == second) {
      return Integer.compare(rank(one), rank(other));
    }
    return first.document() == second.document()
        ? Integer.compare(first.order(), second.order())
        : Integer.compare(first.document().hashCode(), second.document().hashCode());
  }

  private static int rank(Object item) {
    return item instanceof Attribute attribute ? attribute.rank() : 0;
  }

  /** Sorts a list in place and drops repeats. */
  public static List<Object> inOrder(List<Object> items) {
    int sorted = 1;
    while (sorted < items.size() && compare(items.get(sorted - 1), items.get(sorted)) < 0) {
      sorted++;
    }
    if (sorted >= items.size()) {
      return items;
    }
    items.sort(Items::compare);
    int kept = 0;
    for (int i = 0; i < items.size(); i++) {
      if (kept == 0 || !items.get(i).equals(items.get(kept - 1))) {
        items.set(kept++, items.get(i));
      }
    }
    items.subList(kept, items.size()).clear();
    return items;
  }
}
