package org.cloverfield.stdlib.dom.xpath;

import java.util.Iterator;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.jaxen.DefaultNavigator;
import org.jaxen.XPath;
import org.jaxen.saxpath.Axis;
import org.jaxen.saxpath.SAXPathException;
import org.jspecify.annotations.Nullable;

/**
 * Shows the tree to Jaxen's functions and operators. The document passes for an element with no
 * name, so that its string value is all of its text even where it has several roots.
 */
final class TreeNavigator extends DefaultNavigator {
  private static final long serialVersionUID = 1;
  private static final Name NO_NAME = Name.plain("");

  private static Name nameOf(Object item) {
    return switch (item) {
      case Element element -> element.name();
      case Attribute attribute -> attribute.name();
      default -> NO_NAME;
    };
  }

  @Override
  public Iterator<Object> getAttributeAxisIterator(Object item) {
    Collector collector = new Collector(Collector.Test.ANY, null, null);
    collector.collect(Axis.ATTRIBUTE, item, Integer.MAX_VALUE);
    return collector.found().iterator();
  }

  @Override
  public @Nullable Object getParentNode(Object item) {
    return item instanceof Attribute attribute ? attribute.owner() : ((Node) item).parent();
  }

  @Override
  public @Nullable Object getElementById(Object item, String id) {
    return Items.nodeOf(item).document().byId(id);
  }

  @Override
  public String getElementNamespaceUri(Object element) {
    return nameOf(element).uri();
  }

  @Override
  public String getElementName(Object element) {
    return nameOf(element).local();
  }

  @Override
  public String getElementQName(Object element) {
    return nameOf(element).qualified();
  }

  @Override
  public String getAttributeNamespaceUri(Object attribute) {
    return nameOf(attribute).uri();
  }

  @Override
  public String getAttributeName(Object attribute) {
    return nameOf(attribute).local();
  }

  @Override
  public String getAttributeQName(Object attribute) {
    return nameOf(attribute).qualified();
  }

  @Override
  public String getNamespacePrefix(Object namespace) {
    return nameOf(namespace).declared();
  }

  @Override
  public String getProcessingInstructionTarget(Object instruction) {
    return ((Instruction) instruction).target();
  }

  @Override
  public boolean isDocument(Object item) {
    return false;
  }

  @Override
  public boolean isElement(Object item) {
    return item instanceof Parent;
  }

  @Override
  public boolean isAttribute(Object item) {
    return item instanceof Attribute attribute && !attribute.name().isDeclaration();
  }

  @Override
  public boolean isNamespace(Object item) {
    return item instanceof Attribute attribute && attribute.name().isDeclaration();
  }

  @Override
  public boolean isComment(Object item) {
    return item instanceof Leaf leaf && leaf.kind() == Kind.COMMENT;
  }

  @Override
  public boolean isText(Object item) {
    return item instanceof Leaf leaf && leaf.isText();
  }

  @Override
  public boolean isProcessingInstruction(Object item) {
    return item instanceof Instruction;
  }

  @Override
  public String getProcessingInstructionData(Object instruction) {
    return Items.stringValue(instruction);
  }

  @Override
  public String getCommentStringValue(Object comment) {
    return Items.stringValue(comment);
  }

  @Override
  public String getElementStringValue(Object element) {
    return Items.stringValue(element);
  }

  @Override
  public String getAttributeStringValue(Object attribute) {
    return Items.stringValue(attribute);
  }

  @Override
  public String getNamespaceStringValue(Object namespace) {
    return Items.stringValue(namespace);
  }

  @Override
  public String getTextStringValue(Object text) {
    return Items.stringValue(text);
  }

  @Override
  public XPath parseXPath(String text) throws SAXPathException {
    throw new SAXPathException("only Jaxen's extension functions parse as they run");
  }
}
