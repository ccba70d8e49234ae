package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.xpath.Fragment;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;
import org.jspecify.annotations.Nullable;

/** EXSLT's common, math, sets and strings functions. */
final class Exslt {
  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "PI", Math.PI,
          "E", Math.E,
          "SQRRT2", Math.sqrt(2),
          "LN2", Math.log(2),
          "LN10", Math.log(10),
          "LOG2E", 1 / Math.log(2),
          "SQRT1_2", Math.sqrt(0.5));

  private Exslt() {}

  static @Nullable Builtin common(String name) {
    return switch (name) {
      case "node-set" ->
          new Builtin(
              1,
              it ->
                  it.value(0) instanceof List
                      ? Values.nodeSetOf(it.nodes(0))
                      : new Fragment(it.string(0)).getFirst().children());
      case "object-type" -> new Builtin(1, it -> typeOf(it.value(0)));
      default -> null;
    };
  }

  private static String typeOf(Object value) {
    return switch (value) {
      case String _ -> "string";
      case Double _ -> "number";
      case Boolean _ -> "boolean";
      case Fragment _ -> "RTF";
      default -> "node-set";
    };
  }

  static @Nullable Builtin math(String name) {
    return switch (name) {
      case "abs" -> unary(Math::abs);
      case "acos" -> unary(Math::acos);
      case "asin" -> unary(Math::asin);
      case "atan" -> unary(Math::atan);
      case "cos" -> unary(Math::cos);
      case "exp" -> unary(Math::exp);
      case "log" -> unary(Math::log);
      case "sin" -> unary(Math::sin);
      case "sqrt" -> unary(Math::sqrt);
      case "tan" -> unary(Math::tan);
      case "atan2" -> new Builtin(2, it -> Math.atan2(it.number(0), it.number(1)));
      case "power" -> new Builtin(2, it -> Math.pow(it.number(0), it.number(1)));
      case "random" -> new Builtin(0, _ -> Math.random());
      case "constant" -> new Builtin(2, it -> constant(it.string(0), it.number(1)));
      case "max", "min" -> new Builtin(1, it -> extreme(it.nodes(0), name.equals("max")));
      case "highest", "lowest" ->
          new Builtin(
              1,
              it -> {
                double best = extreme(it.nodes(0), name.equals("highest"));
                return it.nodes(0).stream().filter(item -> Values.number(item) == best).toList();
              });
      default -> null;
    };
  }

  private static Builtin unary(DoubleUnaryOperator function) {
    return new Builtin(1, it -> function.applyAsDouble(it.number(0)));
  }

  /** The precision counts characters. */
  private static double constant(String name, double precision) {
    String digits = Values.string(CONSTANTS.getOrDefault(name, Double.NaN));
    return Values.number(digits.substring(0, Math.clamp((long) precision, 0, digits.length())));
  }

  private static double extreme(List<Item> items, boolean greatest) {
    return items.stream()
        .mapToDouble(Values::number)
        .reduce(greatest ? Math::max : Math::min)
        .orElse(Double.NaN);
  }

  static @Nullable Builtin sets(String name) {
    return switch (name) {
      case "difference" -> new Builtin(2, it -> among(it, false));
      case "intersection" -> new Builtin(2, it -> among(it, true));
      case "has-same-node" -> new Builtin(2, it -> !among(it, true).isEmpty());
      case "leading", "trailing" ->
          new Builtin(2, it -> beside(it.nodes(0), it.nodes(1), name.equals("leading")));
      case "distinct" ->
          new Builtin(
              1,
              it -> {
                Map<String, Item> firsts = new LinkedHashMap<>();
                it.nodes(0).forEach(item -> firsts.putIfAbsent(item.stringValue(), item));
                return new ArrayList<>(firsts.values());
              });
      default -> null;
    };
  }

  private static List<Item> among(Builtin.Arguments arguments, boolean wanted) {
    Set<Item> others = new HashSet<>(arguments.nodes(1));
    return arguments.nodes(0).stream().filter(item -> others.contains(item) == wanted).toList();
  }

  private static List<Item> beside(List<Item> items, List<Item> others, boolean before) {
    if (others.isEmpty()) {
      return items;
    }
    int at = items.indexOf(others.getFirst());
    return at < 0 ? List.of() : before ? items.subList(0, at) : items.subList(at + 1, items.size());
  }

  static @Nullable Builtin strings(String name) {
    return switch (name) {
      case "concat" ->
          new Builtin(
              1, it -> it.nodes(0).stream().map(Item::stringValue).collect(Collectors.joining()));
      case "padding" -> new Builtin(1, 2, it -> padding(it.number(0), it.string(1, " ")));
      case "align" -> new Builtin(2, 3, it -> align(it.string(0), it.string(1), it.string(2, "")));
      case "split" -> new Builtin(1, 2, it -> split(it.string(0), it.string(1, " ")));
      case "tokenize" -> new Builtin(1, 2, it -> tokenize(it.string(0), it.string(1, " \t\n\r")));
      default -> null;
    };
  }

  private static String padding(double length, String unit) {
    int[] codes = unit.codePoints().toArray();
    int count = codes.length == 0 ? 0 : Text.checkLength(Math.max(0, (long) length));
    return unit.repeat(count / Math.max(1, codes.length))
        + new String(codes, 0, count % Math.max(1, codes.length));
  }

  private static String align(String text, String padding, String alignment) {
    int[] codes = text.codePoints().toArray();
    int[] field = padding.codePoints().toArray();
    int room = Math.max(0, field.length - codes.length);
    int start = alignment.equals("right") ? room : alignment.equals("center") ? room / 2 : 0;
    System.arraycopy(codes, 0, field, start, field.length - room);
    return new String(field, 0, field.length);
  }

  private static List<Item> split(String text, String separator) {
    if (separator.isEmpty()) {
      return tokens(text.codePoints().mapToObj(Character::toString).toList());
    }
    return tokens(text.isEmpty() ? List.of() : List.of(text.split(Pattern.quote(separator), -1)));
  }

  private static List<Item> tokenize(String text, String delimiters) {
    return delimiters.isEmpty()
        ? split(text, "")
        : tokens(Collections.list(new StringTokenizer(text, delimiters)));
  }

  private static List<Item> tokens(List<?> texts) {
    ResultTree tree = new ResultTree();
    for (Object text : texts) {
      tree.open(Name.plain("token"));
      tree.text(text.toString(), false);
      tree.close();
    }
    return Item.of(tree.finish()).children();
  }
}
