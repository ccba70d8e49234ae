package org.cloverfield.stdlib.dom.xpath;

import java.util.Iterator;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.jaxen.DefaultNavigator;
import org.jaxen.XPath;
import org.jaxen.saxpath.SAXPathException;
import org.jspecify.annotations.Nullable;

/**
 * Shows the tree to Jaxen's functions and operators. The document passes for an element with no
 * name, so that its string value is all of its text even where it has several roots.
 */
final class TreeNavigator extends DefaultNavigator {
  private static final long serialVersionUID = 1;

  private static Name nameOf(Object item) {
    return ((Item) item).name();
  }

  private static boolean is(Object value, Kind kind) {
    return value instanceof Item item && item.is(kind);
  }

  @Override
  public Iterator<Item> getAttributeAxisIterator(Object element) {
    return ((Item) element).attributes().iterator();
  }

  @Override
  public @Nullable Object getParentNode(Object child) {
    return ((Item) child).parent();
  }

  @Override
  public @Nullable Object getElementById(Object item, String id) {
    Element element = Item.from(item).document().ids().find(id);
    return element == null ? null : Item.of(element);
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
    Item item = (Item) instruction;
    return item.document().contents().target(item.row());
  }

  @Override
  public boolean isDocument(Object item) {
    return false;
  }

  @Override
  public boolean isElement(Object item) {
    return is(item, Kind.ELEMENT) || is(item, Kind.DOCUMENT);
  }

  @Override
  public boolean isAttribute(Object item) {
    return item instanceof Item it && it.isAttribute();
  }

  @Override
  public boolean isNamespace(Object item) {
    return item instanceof Item it && it.isNamespace();
  }

  @Override
  public boolean isComment(Object item) {
    return is(item, Kind.COMMENT);
  }

  @Override
  public boolean isText(Object item) {
    return is(item, Kind.TEXT) || is(item, Kind.CDATA);
  }

  @Override
  public boolean isProcessingInstruction(Object item) {
    return is(item, Kind.INSTRUCTION);
  }

  @Override
  public String getProcessingInstructionData(Object instruction) {
    return Item.from(instruction).stringValue();
  }

  @Override
  public String getCommentStringValue(Object comment) {
    return Item.from(comment).stringValue();
  }

  @Override
  public String getElementStringValue(Object element) {
    return Item.from(element).stringValue();
  }

  @Override
  public String getAttributeStringValue(Object attribute) {
    return Item.from(attribute).stringValue();
  }

  @Override
  public String getNamespaceStringValue(Object namespace) {
    return Item.from(namespace).stringValue();
  }

  @Override
  public String getTextStringValue(Object text) {
    return Item.from(text).stringValue();
  }

  @Override
  public XPath parseXPath(String text) throws SAXPathException {
    throw new SAXPathException("only Jaxen's extension functions parse as they run");
  }
}
