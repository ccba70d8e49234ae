package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;

/** The methods of a node that are about attributes. */
final class AttributeMethods {
  private AttributeMethods() {}

  static void addTo(MethodTable table) {
    table.add("hasAttribute", "attrName", call -> Int.of(element(call).find(call.text(0)) >= 0));
    table.add("getAttribute", "attrName ?defaultValue?", call -> get(call, call.text(0), 1));
    table.add("setAttribute", "attrName value ?attrName value ...?", AttributeMethods::set);
    table.add("removeAttribute", "attrName", AttributeMethods::remove);
    table.add("hasAttributeNS", "uri localName", call -> Int.of(findInNamespace(call) >= 0));
    table.add("getAttributeNS", "uri localName ?defaultValue?", AttributeMethods::getInNamespace);
    table.add(
        "setAttributeNS",
        "uri attrName value ?uri attrName value ...?",
        AttributeMethods::setInNamespaces);
    table.add("removeAttributeNS", "uri localName", AttributeMethods::removeInNamespace);
    table.add("attributes", "?nameFilter?", call -> list(call, true));
    table.add("attributeNames", "?nameFilter?", call -> list(call, false));
  }

  private static Element element(Invocation call) {
    if (call.node() instanceof Element element) {
      return element;
    }
    throw Invocation.error("NOT_AN_ELEMENT : there are no attributes");
  }

  /** The method {@code @name}. */
  static Value shorthand(Invocation call, String name) {
    if (call.count() > 1) {
      throw call.wrongArguments("?defaultValue?");
    }
    return get(call, name, 0);
  }

  private static Value get(Invocation call, String name, int defaultIndex) {
    String value = element(call).attribute(name);
    if (value == null && call.count() <= defaultIndex) {
      throw Invocation.error("Attribute \"" + name + "\" not found!");
    }
    return value == null ? call.value(defaultIndex) : Text.of(value);
  }

  private static int findInNamespace(Invocation call) {
    return element(call).find(call.text(0), call.text(1));
  }

  private static Value getInNamespace(Invocation call) {
    int index = findInNamespace(call);
    if (index < 0 && call.count() < 3) {
      throw Invocation.error(
          "Attribute \"" + call.text(1) + "\" in namespace \"" + call.text(0) + "\" not found!");
    }
    return index < 0 ? call.value(2) : Text.of(element(call).attributeValue(index));
  }

  private static Value set(Invocation call) {
    Element element = element(call);
    Checks checks = call.workspace().checks;
    if (call.count() % 2 != 0) {
      throw Invocation.error("attrName value pairs expected");
    }
    for (int i = 0; i < call.count(); i += 2) {
      element.setAttribute(
          checks.name("attribute", call.text(i)), checks.attributeValue(call.text(i + 1)));
    }
    return call.self();
  }

  private static Value setInNamespaces(Invocation call) {
    Element element = element(call);
    Checks checks = call.workspace().checks;
    if (call.count() % 3 != 0) {
      throw Invocation.error("uri attrName value triples expected");
    }
    for (int i = 0; i < call.count(); i += 3) {
      String qualified = checks.qualifiedName("full qualified attribute", call.text(i + 1));
      set(element, nameIn(call.text(i), qualified), checks.attributeValue(call.text(i + 2)));
    }
    return call.self();
  }

  private static Name nameIn(String uri, String qualified) {
    String prefix = Name.prefixOf(qualified);
    if (Name.spellsDeclaration(qualified) || prefix.equals("xml")) {
      return Name.of(qualified, prefix.equals("xml") ? Name.XML : Name.XMLNS);
    }
    if (uri.isEmpty() != prefix.isEmpty()) {
      throw Invocation.error(
          prefix.isEmpty()
              ? "An attribute in a namespace must have a prefix"
              : "For all prefixed attributes with prefixes other than 'xml' or 'xmlns'"
                  + " you have to provide a namespace URI");
    }
    return Name.of(qualified, uri);
  }

  private static void set(Element element, Name name, String value) {
    int index = element.find(name.uri(), name.local());
    index = index >= 0 ? index : element.find(name.qualified());
    if (index >= 0) {
      element.setAttributeValue(index, value);
      return;
    }
    element.addAttribute(name, value);
    if (!name.prefix().isEmpty() && !name.isDeclaration()) {
      Namespaces.require(element, name.prefix(), name.uri());
    }
  }

  private static Value remove(Invocation call) {
    return removeAt(call, element(call).find(call.text(0)), "'" + call.text(0) + "'");
  }

  private static Value removeInNamespace(Invocation call) {
    return removeAt(call, findInNamespace(call), "with localName '" + call.text(1) + "'");
  }

  private static Value removeAt(Invocation call, int index, String description) {
    if (index < 0) {
      throw Invocation.error("can't remove attribute " + description);
    }
    element(call).removeAttribute(index);
    return call.self();
  }

  private static Value list(Invocation call, boolean detailed) {
    ListValue.Builder list = new ListValue.Builder();
    for (int i = 0; call.node() instanceof Element element && i < element.attributeCount(); i++) {
      Name name = element.attributeName(i);
      if (call.count() == 0 || Glob.matches(call.text(0), name.qualified())) {
        list.add(detailed && !name.uri().isEmpty() ? describe(name) : Text.of(name.qualified()));
      }
    }
    return list.build();
  }

  private static Value describe(Name name) {
    return name.isDeclaration()
        ? ListValue.ofStrings(name.local(), name.declared(), "")
        : ListValue.ofStrings(name.local(), name.prefix(), name.uri());
  }
}
