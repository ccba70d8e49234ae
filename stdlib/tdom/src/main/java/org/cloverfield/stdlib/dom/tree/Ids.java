package org.cloverfield.stdlib.dom.tree;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The attributes that identify their elements. The first element to claim a value keeps it. */
public final class Ids {
  private final Map<String, Element> elements = new HashMap<>();
  private final Set<String> attributes = new HashSet<>();

  Ids() {}

  public void declare(Element element, String attribute, String value) {
    attributes.add(attribute);
    register(value, element);
  }

  void register(String value, Element element) {
    elements.putIfAbsent(value, element);
  }

  public boolean isId(Element element, int index) {
    return !elements.isEmpty()
        && attributes.contains(element.attributeName(index).qualified())
        && elements.get(element.attributeValue(index)) == element;
  }

  /** Returns whether the attribute was an identifier. */
  boolean forget(Element element, int index) {
    return isId(element, index) && elements.remove(element.attributeValue(index)) != null;
  }

  void forget(Element element) {
    for (int i = 0; !elements.isEmpty() && i < element.attributeCount(); i++) {
      forget(element, i);
    }
  }

  void clear() {
    elements.clear();
  }

  public @Nullable Element find(String id) {
    return elements.get(id);
  }
}
