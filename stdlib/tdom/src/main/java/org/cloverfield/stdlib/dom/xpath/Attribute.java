package org.cloverfield.stdlib.dom.xpath;

import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;

/** An attribute or a namespace in a query's result. The tree has no objects for these. */
public record Attribute(Element owner, Name name, String value) {
  public static Attribute of(Element owner, int index) {
    return new Attribute(owner, owner.attributeName(index), owner.attributeValue(index));
  }
}
