package org.cloverfield.stdlib.dom.write;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.JsonType;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Node;

/**
 * What a node is as JSON: a container with its parts, or a scalar with its text. A node that has no
 * JSON type is judged by its children.
 */
public record JsonView(JsonType type, List<Node> parts, String text) {
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?(?:[eE][-+]?[0-9]+)?");

  /** The view of a node that is asked for by itself. */
  public static JsonView of(Node node) {
    return of(node, JsonType.NONE);
  }

  /** The view of one of this container's parts. */
  public JsonView part(Node node) {
    return of(node, type);
  }

  private static JsonView of(Node node, JsonType container) {
    if (node instanceof Leaf leaf) {
      return scalar(leaf.jsonType(), leaf.kind() == Kind.TEXT ? leaf.value() : "");
    }
    List<Node> children = new ArrayList<>();
    for (Node child = node.first(); child != null; child = child.next()) {
      if (child.kind() == Kind.ELEMENT || child.kind() == Kind.TEXT) {
        children.add(child);
      }
    }
    JsonType type =
        node.jsonType() != JsonType.NONE ? node.jsonType() : guess(node, children, container);
    if (type == JsonType.OBJECT) {
      children.removeIf(Node::isText);
    }
    if (type.isContainer()) {
      return new JsonView(type, children, "");
    }
    if (type == JsonType.NONE && !children.isEmpty()) {
      return of(children.getFirst(), container);
    }
    return scalar(type, children.isEmpty() ? "" : children.getFirst().stringValue());
  }

  private static JsonType guess(Node node, List<Node> children, JsonType container) {

    if (children.isEmpty() && container == JsonType.ARRAY && isNamed(node, JsonType.ARRAY_HOLDER)) {
      return JsonType.ARRAY;
    }
    if (children.isEmpty()) {
      return container == JsonType.OBJECT ? JsonType.NONE : JsonType.OBJECT;
    }
    Node first = children.getFirst();
    if (first.isText()) {
      return children.size() == 1 ? JsonType.NONE : JsonType.ARRAY;
    }
    boolean listed = container == JsonType.ARRAY && !isNamed(node, JsonType.OBJECT_HOLDER);
    return listed ? JsonType.ARRAY : JsonType.OBJECT;
  }

  private static boolean isNamed(Node node, String name) {
    return node instanceof Element element && element.name().qualified().equals(name);
  }

  private static JsonView scalar(JsonType type, String text) {
    return switch (type) {
      case TRUE -> new JsonView(type, List.of(), "true");
      case FALSE -> new JsonView(type, List.of(), "false");
      case NULL -> new JsonView(type, List.of(), "null");
      default -> {
        boolean number = type == JsonType.NUMBER && NUMBER.matcher(text).matches();
        yield new JsonView(number ? type : JsonType.STRING, List.of(), text);
      }
    };
  }

  /** The name of a part of an object. */
  public static String memberName(Node part) {
    return ((Element) part).name().qualified();
  }
}
