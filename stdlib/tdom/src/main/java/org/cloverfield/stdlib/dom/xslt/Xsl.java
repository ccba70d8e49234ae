package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.Values;
import org.jspecify.annotations.Nullable;

/** Reads the elements and attributes of a stylesheet. */
final class Xsl {
  static final String URI = "http://www.w3.org/1999/XSL/Transform";

  private Xsl() {}

  static boolean isXsl(@Nullable Node node) {
    return node instanceof Element element && element.name().uri().equals(URI);
  }

  static boolean is(@Nullable Node node, String local) {
    return node instanceof Element element
        && isXsl(element)
        && element.name().local().equals(local);
  }

  static List<Element> children(Element parent) {
    List<Element> elements = new ArrayList<>();
    for (Node child = parent.first(); child != null; child = child.next()) {
      if (child instanceof Element element) {
        elements.add(element);
      }
    }
    return elements;
  }

  static ScriptError error(Element element, String complaint) {
    return Stylesheet.error(element.name().qualified() + ": " + complaint);
  }

  static String required(Element element, String attribute) {
    if (element.attribute(attribute) instanceof String value) {
      return value;
    }
    throw error(element, "missing mandatory attribute \"" + attribute + "\".");
  }

  static String optional(Element element, String attribute, String otherwise) {
    return Objects.requireNonNullElse(element.attribute(attribute), otherwise);
  }

  static boolean says(Element element, String attribute) {
    return "yes".equals(element.attribute(attribute));
  }

  static Expression expression(Element element, String attribute) {
    return new Expression(required(element, attribute), element);
  }

  /** An attribute that a literal result element has in XSLT's namespace, and others have plain. */
  static String standard(Element element, String local) {
    int index = element.find(isXsl(element) ? "" : URI, local);
    return index < 0 ? "" : element.attributeValue(index);
  }

  static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
  }

  static String uriOf(String prefix, Element scope) {
    String uri = Namespaces.uriOf(prefix, scope);
    if (uri.isEmpty() && !prefix.isEmpty()) {
      throw Stylesheet.error("There isn't a namespace bound to the prefix \"" + prefix + "\".");
    }
    return uri;
  }

  /** A name as {@code {uri}local}, or as it is if it has no prefix. */
  static String expand(String name, Element scope) {
    String prefix = Name.prefixOf(name);
    return prefix.isEmpty() ? name : "{" + uriOf(prefix, scope) + "}" + Name.localOf(name);
  }

  static String name(Element element) {
    return expand(required(element, "name").strip(), element);
  }

  static String mode(Element element) {
    return expand(optional(element, "mode", "").strip(), element);
  }

  /** Whether it was written for a later version, so that what we do not know may never be used. */
  static boolean isFromLaterVersion(Element element) {
    for (Node at = element; at instanceof Element outer; at = at.parent()) {
      if (!standard(outer, "version").isEmpty()) {
        return Values.number(standard(outer, "version")) != 1;
      }
    }
    return false;
  }

  /** The namespaces whose prefixes an attribute lists, on an element or around it. */
  static Set<String> listedNamespaces(Element element, String attribute) {
    Set<String> uris = new HashSet<>();
    for (Node at = element; at instanceof Element outer; at = at.parent()) {
      for (String prefix : words(standard(outer, attribute))) {
        uris.add(Namespaces.uriOf(prefix.equals("#default") ? "" : prefix, outer));
      }
    }
    return uris;
  }

  static boolean isBlank(String text) {
    return text.chars().allMatch(XmlSyntax::isSpace);
  }

  /** Whether {@code xml:space} keeps the white space in a node. */
  static boolean preservesSpace(Node node) {
    for (Node at = node; at instanceof Element element; at = at.parent()) {
      if (element.attribute("xml:space") instanceof String value) {
        return value.equals("preserve");
      }
    }
    return false;
  }
}
