package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jaxen.function.BooleanFunction;
import org.jaxen.function.StringFunction;

/** XPath's conversions between its four types. */
public final class Values {
  private Values() {}

  public static String string(Object value) {
    return switch (value) {
      case String text -> text;
      case List<?> items -> items.isEmpty() ? "" : NodeSet.stringValue(items, 0);
      case Double number when number == number.intValue() -> Integer.toString(number.intValue());
      default -> StringFunction.evaluate(value, Evaluation.NAVIGATOR);
    };
  }

  public static double number(Object value) {
    return Numbers.of(value);
  }

  public static boolean truth(Object value) {
    return value instanceof List<?> items
        ? !items.isEmpty()
        : BooleanFunction.evaluate(value, Evaluation.NAVIGATOR);
  }

  /** The user of the value is named if it is no node-set. */
  @SuppressWarnings("unchecked") // Within an expression every list is of items.
  public static List<Item> nodes(Object value, String user) {
    if (value instanceof List<?> items) {
      return (List<Item>) items;
    }
    throw Query.error(user + " requires a node set!");
  }

  /** A node-set of items that may repeat and be in any order. */
  public static List<?> nodeSetOf(List<Item> items) {
    return NodeSet.union(items, List.of());
  }

  /** A value as scripts' functions know it, with nodes and attributes for items. */
  public static Object inTree(Object value) {
    if (value instanceof Item item) {
      return item.inTree();
    }
    if (!(value instanceof List<?> items)) {
      return value;
    }
    List<Object> nodes = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      nodes.add(Item.from(items.get(i)).inTree());
    }
    return nodes;
  }

  /** The result of a script's function. The document of each of its nodes is reported. */
  public static Object fromTree(Object result, Consumer<Document> used) {
    if (result instanceof List<?> nodes) {
      List<Item> items = new ArrayList<>();
      for (Object node : nodes) {
        items.add(Item.of((Node) node));
        used.accept(items.getLast().document());
      }
      return nodeSetOf(items);
    }
    return result instanceof Long integer ? (Object) integer.doubleValue() : result;
  }
}
