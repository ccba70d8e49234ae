package org.cloverfield.stdlib.dom.xpath;

import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;

/**
 * An attribute or a namespace as an item of a node-set. The tree has no objects for these.
 *
 * @param rank its place among those of its owner, from 1
 */
public record Attribute(Element owner, Name name, String value, int rank) {
  /** Namespaces come before attributes. */
  private static final int FIRST_ATTRIBUTE = 1 << 24;

  public static Attribute of(Element owner, int index) {
    return new Attribute(
        owner, owner.attributeName(index), owner.attributeValue(index), FIRST_ATTRIBUTE + index);
  }
}
