package org.cloverfield.stdlib.dom;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.cloverfield.stdlib.dom.xpath.Attribute;

/** XPath's values as scripts see them, and the calling of XPath functions that scripts define. */
final class XPathValues {
  private XPathValues() {}

  static String typeOf(Object value) {
    if (!(value instanceof List<?> items)) {
      return value instanceof Boolean ? "bool" : value instanceof String ? "string" : "number";
    }
    String type = "empty";
    for (Object item : items) {
      String own =
          item instanceof Node ? "nodes" : item instanceof Attribute ? "attrnodes" : typeOf(item);
      boolean alike =
          !(item instanceof Node node && items.getFirst() instanceof Node first)
              || node.kind() == first.kind()
              || (node instanceof Parent && first instanceof Parent);
      type = type.equals("empty") || (type.equals(own) && alike) ? own : "mixed";
    }
    return type;
  }

  static Value toScript(Object value, Workspace workspace) {
    return switch (value) {
      case Node node -> workspace.valueOf(node);
      case Attribute it -> ListValue.ofStrings(it.name().qualified(), it.value());
      case Boolean truth -> Int.of(truth);
      case Long number -> Int.of(number);
      case Double number when Double.isFinite(number) -> Real.of(number);
      case List<?> items when items.size() == 1 && items.getFirst() instanceof Node only ->
          workspace.valueOf(only);
      case List<?> items -> {
        ListValue.Builder list = new ListValue.Builder(items.size());
        for (Object item : items) {
          list.add(toScript(item, workspace));
        }
        yield list.build();
      }
      default -> Text.of(value.toString());
    };
  }

  private static String procedure(String uri, String name) {
    return "::dom::xpathFunc::" + (uri.isEmpty() ? "" : uri + "::") + name;
  }

  static boolean isDefined(Interp interp, String uri, String name) {
    return interp.scope().find(procedure(uri, name)) != null;
  }

  static Object call(
      Workspace workspace, String uri, String name, Object item, int position, List<?> arguments) {
    if (!isDefined(workspace.interp, uri, name)) {
      throw Invocation.error("Unknown XPath function: \"" + name + "\"!");
    }
    ListValue.Builder words = new ListValue.Builder().add(procedure(uri, name));
    words.add(
        item instanceof Attribute it
            ? ListValue.of(workspace.valueOf(it.owner()), Text.of(it.name().qualified()))
            : toScript(item, workspace));
    words.add(Int.of(position - 1));
    addTyped(words, List.of(item), workspace);
    for (Object argument : arguments) {
      boolean whole = argument instanceof Double it && it == it.intValue();
      addTyped(words, whole ? (Object) ((Double) argument).longValue() : argument, workspace);
    }
    Value result;
    try {
      result = workspace.interp.invoke(words.build().toArray());
    } catch (ScriptError error) {
      String context = "Tcl error while executing XPath extension function '" + name + "':\n";
      throw error.withMessage(context + error.getMessage());
    }
    return fromScript(result, name, workspace);
  }

  private static void addTyped(ListValue.Builder words, Object value, Workspace workspace) {
    words.add(typeOf(value)).add(toScript(value, workspace));
  }

  private static Object fromScript(Value result, String name, Workspace workspace) {
    ListValue typed = result.asList();
    if (typed.size() < 2) {
      return result.toString();
    }
    Value value = typed.get(1);
    return switch (typed.size() == 2 ? typed.get(0).toString() : "") {
      case "string" -> value.toString();
      case "bool" -> value.asBoolean();
      case "number" ->
          value.asNumber() instanceof Int it
              ? (Object) it.value
              : (Object) value.asNumber().toDouble();
      case "empty" -> List.of();
      case "nodes", "mixed" -> {
        List<Object> nodes = new ArrayList<>();
        value.asList().forEach(each -> nodes.add(workspace.node(each)));
        yield nodes;
      }
      default ->
          throw Invocation.error(
              "Unknown type of return value \""
                  + typed.get(0)
                  + "\" from Tcl coded XPath function \""
                  + name
                  + "\"!");
    };
  }
}
