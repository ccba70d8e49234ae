package org.cloverfield.stdlib.dom.tree;

import java.util.LinkedHashMap;
import java.util.Map;

/** Finds and adds namespace declarations. */
public final class Namespaces {
  private Namespaces() {}

  /** What a prefix means at a node: the empty string if it is not bound. */
  public static String uriOf(String prefix, Node node) {
    if (prefix.equals("xml")) {
      return Name.XML;
    }
    for (Node at = node; at != null && node.document.usesNamespaces; at = at.parent()) {
      if (at instanceof Element element) {
        for (int i = 0; isDeclaration(element, i); i++) {
          if (element.attributeName(i).declared().equals(prefix)) {
            return element.attributeValue(i);
          }
        }
      }
    }
    return "";
  }

  private static boolean isDeclaration(Element element, int index) {
    return index < element.attributeCount() && element.attributeName(index).isDeclaration();
  }

  /** The bindings at a node, the nearest first, without that of {@code xml}. */
  public static Map<String, String> inScope(Node node) {
    Map<String, String> bindings = new LinkedHashMap<>();
    for (Node at = node; at != null; at = at.parent()) {
      if (at instanceof Element element) {
        for (int i = 0; isDeclaration(element, i); i++) {
          bindings.putIfAbsent(element.attributeName(i).declared(), element.attributeValue(i));
        }
      }
    }
    bindings.values().removeIf(String::isEmpty);
    bindings.remove("xml");
    return bindings;
  }

  /** Declares a binding on an element, unless it holds there or the element declares the prefix. */
  public static void require(Element element, String prefix, String uri) {
    if (!uriOf(prefix, element).equals(uri) && !(uri.isEmpty() && hasHandWrittenDefault(element))) {
      Name declaration = Name.declaring(prefix);
      if (element.find(declaration.qualified()) < 0) {
        element.addAttribute(declaration, uri);
      }
    }
  }

  /** Whether the nearest {@code xmlns} is a plain attribute, which a script means to apply here. */
  private static boolean hasHandWrittenDefault(Element element) {
    for (Node at = element; at instanceof Element outer; at = at.parent()) {
      int index = outer.find("xmlns");
      if (index >= 0) {
        return !outer.attributeName(index).isDeclaration();
      }
    }
    return false;
  }

  /** Gives a subtree the declarations that it needs to keep its meaning where it now is. */
  public static void settle(Node top) {
    if (top instanceof Element element && element.parent() != null) {
      Name name = element.name();
      int own = name.uri().isEmpty() ? -1 : element.find(Name.declaring(name.prefix()).qualified());
      if (own >= 0 && uriOf(name.prefix(), element.parent()).equals(element.attributeValue(own))) {
        element.removeAttribute(own);
      }
    }
    for (Node at = top; at != null && top.document.usesNamespaces; at = at.following(top)) {
      if (at instanceof Element element) {
        // A new declaration shifts the attributes along, so one may be seen twice, but none missed.
        for (int i = 0; i < element.attributeCount(); i++) {
          Name name = element.attributeName(i);
          if (!name.prefix().isEmpty() && !name.isDeclaration()) {
            require(element, name.prefix(), name.uri());
          }
        }
        require(element, element.name().prefix(), element.name().uri());
      }
    }
  }
}
