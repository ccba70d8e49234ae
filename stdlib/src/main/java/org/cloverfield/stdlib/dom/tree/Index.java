package org.cloverfield.stdlib.dom.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The numbering of a tree's nodes in document order, and its elements by local name. */
public final class Index {
  private final Map<String, List<Element>> elements = new HashMap<>();
  private int count;

  /** Takes the next node in document order. */
  public void add(Node node) {
    count += 2;
    node.order = count;
    if (node instanceof Element element) {
      List<Element> alike = elements.get(element.name().local());
      if (alike == null) {
        alike = new ArrayList<>();
        elements.put(element.name().local(), alike);
      }
      alike.add(element);
    }
  }

  List<Element> named(String local) {
    return elements.getOrDefault(local, List.of());
  }
}
