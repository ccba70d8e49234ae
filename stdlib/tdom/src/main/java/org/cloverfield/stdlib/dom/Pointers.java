package org.cloverfield.stdlib.dom;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.jspecify.annotations.Nullable;

/** The methods of a node that locate others without XPath, and the one that writes its path. */
final class Pointers {
  private static final String USAGE = "instance ?type? ?attrName attrValue?";

  private Pointers() {}

  static void addTo(MethodTable table) {
    for (String axis : List.of("child", "descendant", "ancestor", "fsibling", "psibling")) {
      table.add(axis, USAGE, call -> search(call, axis));
    }
    table.add("find", "attrName attrVal ?nodeObjVar?", Pointers::find);
    table.add("root", "?nodeObjVar?", Pointers::root);
    table.add("toXPath", "?-legacy?", Pointers::path);
  }

  private static Value root(Invocation call) {
    Node top = call.node();
    while (top.parent() instanceof Element parent) {
      top = parent;
    }
    return call.storing(top, 0);
  }

  private static Value find(Invocation call) {
    Node at = call.node();
    while (at != null
        && !(at instanceof Element it && call.text(1).equals(it.attribute(call.text(0))))) {
      at = at.following(call.node());
    }
    return call.storing(at, 2);
  }

  private static Value search(Invocation call, String axis) {
    if (call.count() == 3) {
      throw call.wrongArguments(USAGE);
    }
    boolean all = call.text(0).equals("all");
    if (!all && !(call.value(0).asNumberOrNull() instanceof Int)) {
      throw Invocation.error("instance must be integer or 'all'");
    }
    int wanted = all ? 0 : call.value(0).asInt();
    Predicate<Node> type = typeTest(call.count() > 1 ? call.text(1) : "#element");
    Node start = call.node();
    List<Node> found = new ArrayList<>();
    for (Node at = step(axis, start, start); at != null; at = step(axis, at, start)) {
      if (type.test(at) && (call.count() < 4 || hasAttribute(at, call.text(2), call.text(3)))) {
        found.add(at);
        if (found.size() == wanted) {
          break;
        }
      }
    }
    int index = wanted > 0 ? wanted - 1 : found.size() + wanted;
    return all
        ? call.listOf(found)
        : call.workspace().valueOf(index >= 0 && index < found.size() ? found.get(index) : null);
  }

  private static @Nullable Node step(String axis, Node at, Node start) {
    return switch (axis) {
      case "child" -> at == start ? at.first() : at.next();
      case "descendant" -> at.following(start);
      case "ancestor" -> at.parent() instanceof Element parent ? parent : null;
      case "fsibling" -> at.next();
      default -> at.previous();
    };
  }

  private static Predicate<Node> typeTest(String type) {
    return switch (type) {
      case "#all" -> _ -> true;
      case "#element" -> node -> node.kind() == Kind.ELEMENT;
      case "#text" -> node -> node.kind() == Kind.TEXT;
      case "#cdata" -> node -> node.kind() == Kind.CDATA;
      default -> {
        if (type.startsWith("#")) {
          throw Invocation.error("wrong node type");
        }
        yield node -> node instanceof Element element && element.name().qualified().equals(type);
      }
    };
  }

  private static boolean hasAttribute(Node node, String name, String value) {
    for (int i = 0; node instanceof Element element && i < element.attributeCount(); i++) {
      if ((name.equals("*") || name.equals(element.attributeName(i).qualified()))
          && (value.equals("*") || value.equals(element.attributeValue(i)))) {
        return true;
      }
    }
    return false;
  }

  private static Value path(Invocation call) {
    if (call.count() > 0) {
      Usage.option(call.value(0), "option", "-legacy");
    }
    Deque<String> steps = new ArrayDeque<>();
    for (Node at = call.node(); at != null && !(at instanceof Document); at = at.parent()) {
      steps.push(pathStep(at, call.count() > 0));
    }
    return Text.of("/" + String.join("/", steps));
  }

  private static String pathStep(Node node, boolean legacy) {
    boolean byPosition = !legacy && node instanceof Element it && !it.name().uri().isEmpty();
    String test = byPosition ? "*" : testFor(node, legacy);
    Parent parent = node.parent();
    int position = 0;
    int count = 0;
    for (Node at = parent == null ? null : parent.first(); at != null; at = at.next()) {
      if (byPosition ? at instanceof Element : testFor(at, legacy).equals(test)) {
        count++;
        position = at == node ? count : position;
      }
    }
    return count > 1 ? test + "[" + position + "]" : test;
  }

  private static String testFor(Node node, boolean legacy) {
    if (node instanceof Element element) {
      return legacy || element.name().uri().isEmpty() ? element.name().qualified() : "*";
    }
    return node.isText()
        ? "text()"
        : node instanceof Instruction ? "processing-instruction()" : "comment()";
  }
}
