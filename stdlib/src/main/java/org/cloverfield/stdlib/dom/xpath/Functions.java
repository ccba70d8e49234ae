package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jaxen.Context;
import org.jaxen.Function;
import org.jaxen.UnresolvableException;
import org.jaxen.XPathFunctionContext;
import org.jaxen.function.IdFunction;
import org.jaxen.function.StringFunction;
import org.jspecify.annotations.Nullable;

/** XPath's functions, and the few that tDOM adds. None of Jaxen's extensions is among them. */
public final class Functions {
  private static final String AS_THEY_ARE =
      "boolean concat contains count false lang last local-name name namespace-uri normalize-space"
          + " not position starts-with string string-length substring-after substring-before"
          + " translate true";

  private static final Map<String, Function> ALL = all();

  private Functions() {}

  static @Nullable Function named(String name) {
    return ALL.get(name);
  }

  public static boolean has(String name) {
    return ALL.containsKey(name);
  }

  private static Map<String, Function> all() {
    Map<String, Function> all = new HashMap<>();
    XPathFunctionContext jaxen = new XPathFunctionContext(false);
    try {
      for (String name : AS_THEY_ARE.split(" ", -1)) {
        all.put(name, jaxen.getFunction(null, null, name));
      }
      for (String name : List.of("ceiling", "floor", "round")) {
        all.put(name, withNumbers(jaxen.getFunction(null, null, name), 0));
      }
      all.put("substring", withNumbers(jaxen.getFunction(null, null, "substring"), 1));
    } catch (UnresolvableException cause) {
      throw new LinkageError("Jaxen lacks a function of XPath", cause);
    }
    all.put("number", (context, arguments) -> Numbers.of(subject("number", context, arguments)));
    all.put("sum", (_, arguments) -> sum(nodeSet("sum", arguments)));
    all.put("id", Functions::id);
    all.put("generate-id", Functions::generateId);
    all.put("laststring", Functions::lastString);
    all.put("unparsed-entity-uri", Functions::unparsedEntity);
    return all;
  }

  private static Function withNumbers(Function function, int firstNumber) {
    return (context, arguments) -> {
      List<Object> converted = new ArrayList<>();
      for (Object argument : arguments) {
        converted.add(converted.size() < firstNumber ? argument : (Object) Numbers.of(argument));
      }
      return function.call(context, converted);
    };
  }

  private static Object only(String name, List<?> arguments) {
    if (arguments.size() != 1) {
      throw Query.error(name + "() requires one argument.");
    }
    return arguments.getFirst();
  }

  private static Object subject(String name, Context context, List<?> arguments) {
    return arguments.isEmpty() ? context.getNodeSet() : only(name, arguments);
  }

  private static List<?> nodeSet(String name, List<?> arguments) {
    if (only(name, arguments) instanceof List<?> items) {
      return items;
    }
    throw Query.error(name + "() requires a node set!");
  }

  private static double sum(List<?> items) {
    double total = 0;
    for (Object item : items) {
      total += Numbers.of(item);
    }
    return total;
  }

  private static Object id(Context context, List<?> arguments) {
    List<?> found =
        IdFunction.evaluate(context.getNodeSet(), only("id", arguments), context.getNavigator());
    return Items.inOrder(new ArrayList<>(found));
  }

  private static String generateId(Context context, List<?> arguments) {
    List<?> items = arguments.isEmpty() ? context.getNodeSet() : nodeSet("generate-id", arguments);
    if (items.isEmpty()) {
      return "";
    }
    Node node = Items.nodeOf(items.getFirst());
    String rank = items.getFirst() instanceof Attribute it ? "a" + it.rank() : "";
    return "id" + Integer.toHexString(node.document().hashCode()) + "n" + node.order() + rank;
  }

  private static String lastString(Context context, List<?> arguments) {
    Object value = only("laststring", arguments);
    Object last = value instanceof List<?> items && !items.isEmpty() ? items.getLast() : value;
    return StringFunction.evaluate(last, context.getNavigator());
  }

  private static String unparsedEntity(Context context, List<?> arguments) {
    Object name = only("unparsed-entity-uri", arguments);
    Document document = Items.nodeOf(context.getNodeSet().getFirst()).document();
    return document
        .unparsedEntities()
        .getOrDefault(StringFunction.evaluate(name, context.getNavigator()), "");
  }
}
