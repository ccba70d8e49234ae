package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.cloverfield.stdlib.dom.xpath.Attribute;
import org.w3c.dom.Attr;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.NodeList;

/** Copies the processor's trees, once each, so that a script's function can be given nodes. */
final class NodeCopies {
  private final Map<org.w3c.dom.Node, Node> copies = new HashMap<>();
  private final List<Document> documents = new ArrayList<>();

  List<Document> documents() {
    return documents;
  }

  List<Object> of(NodeList nodes) {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      org.w3c.dom.Node node = nodes.item(i);
      if (node.getNodeType() == org.w3c.dom.Node.ATTRIBUTE_NODE) {
        Element owner = (Element) of(((Attr) node).getOwnerElement());
        items.add(Attribute.of(owner, owner.find(node.getNodeName())));
      } else {
        items.add(of(node));
      }
    }
    return items;
  }

  private Node of(org.w3c.dom.Node node) {
    if (!copies.containsKey(node)) {
      org.w3c.dom.Node top = node;
      while (top.getParentNode() != null) {
        top = top.getParentNode();
      }
      Document document = new Document();
      document.noteNamespaces();
      documents.add(document);
      copy(top, document);
    }
    Node copy = copies.get(node);
    if (copy == null) {
      throw Stylesheet.error("a namespace node cannot be passed to a function");
    }
    return copy;
  }

  private void copy(org.w3c.dom.Node source, Parent parent) {
    Document document = parent.document();
    String value = Objects.toString(source.getNodeValue(), "");
    Node copy =
        switch (source.getNodeType()) {
          case org.w3c.dom.Node.DOCUMENT_NODE -> document;
          case org.w3c.dom.Node.ELEMENT_NODE -> parent.add(element(source, document));
          case org.w3c.dom.Node.COMMENT_NODE -> parent.add(new Leaf(document, Kind.COMMENT, value));
          case org.w3c.dom.Node.PROCESSING_INSTRUCTION_NODE ->
              parent.add(new Instruction(document, source.getNodeName(), value));
          default -> parent.add(new Leaf(document, Kind.TEXT, value));
        };
    copies.put(source, copy);
    for (var child = source.getFirstChild(); child != null; child = child.getNextSibling()) {
      copy(child, (Parent) copy);
    }
  }

  private static Element element(org.w3c.dom.Node source, Document document) {
    Element element = new Element(document, nameOf(source));
    NamedNodeMap attributes = source.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      element.addAttribute(nameOf(attributes.item(i)), attributes.item(i).getNodeValue());
    }
    return element;
  }

  private static Name nameOf(org.w3c.dom.Node node) {
    String name = node.getNodeName();
    String uri = Objects.toString(node.getNamespaceURI(), "");
    return Name.of(name, Name.spellsDeclaration(name) ? Name.XMLNS : uri);
  }
}
