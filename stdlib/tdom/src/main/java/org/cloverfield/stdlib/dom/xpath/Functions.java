package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cloverfield.stdlib.dom.tree.Document;
import org.jaxen.Context;
import org.jaxen.Function;
import org.jaxen.function.BooleanFunction;
import org.jaxen.function.CeilingFunction;
import org.jaxen.function.CountFunction;
import org.jaxen.function.FalseFunction;
import org.jaxen.function.FloorFunction;
import org.jaxen.function.IdFunction;
import org.jaxen.function.LangFunction;
import org.jaxen.function.LastFunction;
import org.jaxen.function.LocalNameFunction;
import org.jaxen.function.NameFunction;
import org.jaxen.function.NamespaceUriFunction;
import org.jaxen.function.NotFunction;
import org.jaxen.function.PositionFunction;
import org.jaxen.function.RoundFunction;
import org.jaxen.function.StringFunction;
import org.jaxen.function.SubstringFunction;
import org.jaxen.function.TrueFunction;
import org.jspecify.annotations.Nullable;

/** XPath's functions, and the few that tDOM adds. None of Jaxen's extensions is among them. */
public final class Functions {
  private static final Map<String, Function> MADE = new ConcurrentHashMap<>();

  private Functions() {}

  /** Each is made when first asked for, since loading them all takes longer than most queries. */
  static @Nullable Function named(String name) {
    Function made = MADE.get(name);
    return made != null ? made : MADE.computeIfAbsent(name, Functions::make);
  }

  public static boolean has(String name) {
    return named(name) != null;
  }

  private static @Nullable Function make(String name) {
    return switch (name) {
      case "boolean" -> new BooleanFunction();
      case "count" -> new CountFunction();
      case "false" -> new FalseFunction();
      case "lang" -> new LangFunction();
      case "last" -> new LastFunction();
      case "local-name" -> new LocalNameFunction();
      case "name" -> new NameFunction();
      case "namespace-uri" -> new NamespaceUriFunction();
      case "not" -> new NotFunction();
      case "position" -> new PositionFunction();
      case "true" -> new TrueFunction();
      case "ceiling" -> withNumbers(new CeilingFunction(), 0);
      case "floor" -> withNumbers(new FloorFunction(), 0);
      case "round" -> withNumbers(new RoundFunction(), 0);
      case "substring" -> withNumbers(new SubstringFunction(), 1);
      case "number" -> (context, arguments) -> Numbers.of(subject("number", context, arguments));
      case "sum" -> (_, arguments) -> sum(nodeSet("sum", arguments));
      case "id" -> Functions::id;
      case "generate-id" -> Functions::generateId;
      case "laststring" -> Functions::lastString;
      case "unparsed-entity-uri" -> Functions::unparsedEntity;
      default -> TextFunctions.make(name);
    };
  }

  private static Function withNumbers(Function function, int firstNumber) {
    return (context, arguments) -> {
      List<Object> converted = new ArrayList<>();
      for (Object argument : arguments) {
        converted.add(
            converted.size() < firstNumber
                ? Values.string(argument)
                : (Object) Numbers.of(argument));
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
    return NodeSet.union(found, List.of());
  }

  private static String generateId(Context context, List<?> arguments) {
    List<?> items = arguments.isEmpty() ? context.getNodeSet() : nodeSet("generate-id", arguments);
    if (items.isEmpty()) {
      return "";
    }
    Item item = Item.from(items.getFirst());
    String rank = item.rank() != 0 ? "a" + item.rank() : "";
    return "id" + item.document().serial() + "n" + item.row() + rank;
  }

  private static String lastString(Context context, List<?> arguments) {
    Object value = only("laststring", arguments);
    Object last = value instanceof List<?> items && !items.isEmpty() ? items.getLast() : value;
    return StringFunction.evaluate(last, context.getNavigator());
  }

  private static String unparsedEntity(Context context, List<?> arguments) {
    Object name = only("unparsed-entity-uri", arguments);
    Document document = Item.from(context.getNodeSet().getFirst()).document();
    return document
        .unparsedEntities()
        .getOrDefault(StringFunction.evaluate(name, context.getNavigator()), "");
  }
}
