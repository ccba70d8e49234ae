package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An element. Its attributes are one array of names and values by turns, with the namespace
 * declarations first.
 */
public final class Element extends Parent {
  private static final Object[] NO_ATTRIBUTES = {};

  private Name name;
  private Object[] attributes = NO_ATTRIBUTES;

  public Element(Document document, Name name) {
    super(document);
    this.name = name;
    if (!name.uri().isEmpty()) {
      document.usesNamespaces = true;
    }
  }

  @Override
  public Kind kind() {
    return Kind.ELEMENT;
  }

  public Name name() {
    return name;
  }

  public void rename(Name newName) {
    name = newName;
    document.lostElements();
  }

  public int attributeCount() {
    return attributes.length >> 1;
  }

  public Name attributeName(int index) {
    return (Name) attributes[2 * index];
  }

  public String attributeValue(int index) {
    return (String) attributes[2 * index + 1];
  }

  /** The index of an attribute, or -1. */
  public int find(String qualified) {
    for (int i = 0; i < attributeCount(); i++) {
      if (attributeName(i).qualified().equals(qualified)) {
        return i;
      }
    }
    return -1;
  }

  public int find(String uri, String local) {
    for (int i = 0; i < attributeCount(); i++) {
      if (attributeName(i).local().equals(local) && attributeName(i).uri().equals(uri)) {
        return i;
      }
    }
    return -1;
  }

  public @Nullable String attribute(String qualified) {
    int index = find(qualified);
    return index < 0 ? null : attributeValue(index);
  }

  /** Sets the attribute that is spelt so, which is in no namespace if it is new. */
  public void setAttribute(String qualified, String value) {
    int index = find(qualified);
    if (index >= 0) {
      setAttributeValue(index, value);
    } else {
      addAttribute(Name.plain(qualified), value);
    }
  }

  public void setAttributeValue(int index, String value) {
    if (document.forgetId(this, index)) {
      document.registerId(value, this);
    }
    attributes[2 * index + 1] = value;
    document.changed();
  }

  public void addAttribute(Name added, String value) {
    int index = attributeCount();
    while (added.isDeclaration() && index > 0 && !attributeName(index - 1).isDeclaration()) {
      index--;
    }
    Object[] longer = Arrays.copyOf(attributes, attributes.length + 2);
    System.arraycopy(attributes, 2 * index, longer, 2 * index + 2, attributes.length - 2 * index);
    longer[2 * index] = added;
    longer[2 * index + 1] = value;
    attributes = longer;
    document.usesNamespaces |= !added.uri().isEmpty();
    document.changed();
  }

  public void removeAttribute(int index) {
    document.forgetId(this, index);
    Object[] shorter = Arrays.copyOf(attributes, attributes.length - 2);
    System.arraycopy(attributes, 2 * index + 2, shorter, 2 * index, shorter.length - 2 * index);
    attributes = shorter;
    document.changed();
  }

  /** Gives a new element all its attributes. It keeps the array. */
  public void takeAttributes(Object[] namesAndValues) {
    attributes = namesAndValues;
  }

  void copyAttributes(Element source) {
    attributes = source.attributes.length == 0 ? NO_ATTRIBUTES : source.attributes.clone();
  }
}
