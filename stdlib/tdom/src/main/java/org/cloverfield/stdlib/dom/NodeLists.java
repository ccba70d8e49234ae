package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;

/** Subtrees as nested lists: {@code asList} and {@code appendFromList}. */
final class NodeLists {
  private NodeLists() {}

  static Value asList(Invocation call) {
    Node top = call.node() instanceof Document document ? document.element() : call.node();
    return top == null ? Text.EMPTY : listOf(top, call.interp());
  }

  private static ListValue listOf(Node node, Interp interp) {
    if (node instanceof Instruction instruction) {
      return ListValue.ofStrings("#pi", instruction.target(), instruction.value());
    }
    if (!(node instanceof Element element)) {
      String tag = node.kind() == Kind.CDATA ? "#cdata" : NodeMethods.nameOf(node);
      return ListValue.ofStrings(tag, node.stringValue());
    }
    ListValue.Builder attributes = new ListValue.Builder();
    for (int i = 0; i < element.attributeCount(); i++) {
      attributes.add(element.attributeName(i).qualified()).add(element.attributeValue(i));
    }
    ListValue.Builder children = new ListValue.Builder();
    for (Node child = element.first(); child != null; child = child.next()) {
      children.add(listOf(child, interp));
    }
    return ListValue.of(Text.of(element.name().qualified()), attributes.build(), children.build());
  }

  static Value append(Invocation call) {
    Checks checks = call.workspace().checks;
    ListValue list = call.value(0).asList();
    Node top = nodeOf(list, call.tree(), checks);
    try {
      fill(top, list, checks);
      Edits.insert(call.node(), top, null);
    } catch (ScriptError refused) {
      call.workspace().delete(top);
      throw refused;
    }
    return call.self();
  }

  private static Node nodeOf(ListValue list, Document document, Checks checks) {
    String tag = list.size() == 0 ? "" : list.get(0).toString();
    Kind kind =
        switch (tag) {
          case "#text" -> Kind.TEXT;
          case "#cdata" -> Kind.CDATA;
          case "#comment" -> Kind.COMMENT;
          case "#pi" -> Kind.INSTRUCTION;
          default -> Kind.ELEMENT;
        };
    if (list.size() != (kind == Kind.ELEMENT || kind == Kind.INSTRUCTION ? 3 : 2)) {
      throw Invocation.error(
          "invalid "
              + (kind == Kind.ELEMENT ? "element" : tag.substring(1))
              + " node list format!");
    }
    return switch (kind) {
      case ELEMENT -> new Element(document, Name.plain(checks.name("tag", tag)));
      case INSTRUCTION ->
          checks.instruction(document, list.get(1).toString(), list.get(2).toString());
      default -> checks.leaf(document, kind, list.get(1).toString());
    };
  }

  /** Gives an element its attributes and descendants. */
  private static void fill(Node node, ListValue list, Checks checks) {
    if (!(node instanceof Element element)) {
      return;
    }
    ListValue attributes = list.get(1).asList();
    if (attributes.size() % 2 != 0) {
      throw Invocation.error("invalid attributes list format!");
    }
    for (int i = 0; i < attributes.size(); i += 2) {
      element.setAttribute(
          checks.name("attribute", attributes.get(i).toString()),
          checks.attributeValue(attributes.get(i + 1).toString()));
    }
    for (Value child : list.get(2).asList()) {
      fill(element.add(nodeOf(child.asList(), node.document(), checks)), child.asList(), checks);
    }
  }
}
