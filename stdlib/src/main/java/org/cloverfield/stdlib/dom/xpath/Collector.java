package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/** Walks an axis from the nearest item to the farthest, and keeps those that pass a node test. */
final class Collector {
  enum Test {
    NAME,
    TEXT,
    COMMENT,
    INSTRUCTION,
    PARENT,
    ANY
  }

  private final Test test;
  private final @Nullable String uri;
  private final @Nullable String local;
  private final List<Object> found = new ArrayList<>(2);
  private final boolean needsTexts;
  private int room;
  private long visited;
  private @Nullable Name lastMatch;

  /** A null part of the name stands for any. */
  Collector(Test test, @Nullable String uri, @Nullable String local) {
    this.test = test;
    this.uri = uri;
    this.local = local;
    needsTexts = test == Test.TEXT || test == Test.ANY;
  }

  List<Object> found() {
    return found;
  }

  void collect(int axis, Object item, int limit) {
    room = limit;
    Node node = Items.nodeOf(item);
    visited = 1;
    if (item instanceof Attribute attribute) {
      fromAttribute(axis, attribute);
    } else {
      fromNode(axis, node);
    }
    node.document().spendOnNodes(visited);
  }

  private void fromNode(int axis, Node node) {
    switch (axis) {
      case Axis.CHILD -> forwards(firstOf(node));
      case Axis.DESCENDANT -> descendants(node);
      case Axis.DESCENDANT_OR_SELF -> onwards(node, node);
      case Axis.SELF -> offer(node);
      case Axis.PARENT -> offer(node.parent());
      case Axis.ANCESTOR -> upwards(node.parent());
      case Axis.ANCESTOR_OR_SELF -> upwards(node);
      case Axis.FOLLOWING_SIBLING -> forwards(node.parent() == null ? null : node.next());
      case Axis.PRECEDING_SIBLING -> backwards(node.parent() == null ? null : node.previous());
      case Axis.FOLLOWING -> onwards(node.afterDescendants(null), null);
      case Axis.PRECEDING -> preceding(node);
      case Axis.ATTRIBUTE -> attributes(node);
      default -> namespaces(node);
    }
  }

  private void fromAttribute(int axis, Attribute attribute) {
    if (test == Test.ANY
        && (axis == Axis.SELF
            || axis == Axis.DESCENDANT_OR_SELF
            || axis == Axis.ANCESTOR_OR_SELF)) {
      keep(attribute);
    }
    switch (axis) {
      case Axis.PARENT -> offer(attribute.owner());
      case Axis.ANCESTOR, Axis.ANCESTOR_OR_SELF -> upwards(attribute.owner());
      case Axis.FOLLOWING -> onwards(attribute.owner().following(null), null);
      case Axis.PRECEDING -> preceding(attribute.owner());
      default -> {}
    }
  }

  private @Nullable Node firstOf(Node node) {
    return needsTexts ? node.first() : node.firstBuilt();
  }

  private void descendants(Node top) {
    Document document = top.document();
    boolean whole =
        top == document || (top.parent() == document && document.first() == document.last());
    List<Element> named =
        whole && test == Test.NAME && local != null ? document.elementsNamed(local) : null;
    if (named == null) {
      onwards(firstOf(top), top);
      return;
    }
    for (int i = 0; i < named.size() && room > 0; i++) {
      if (named.get(i) != top) {
        offer(named.get(i));
      }
    }
  }

  private void forwards(@Nullable Node start) {
    for (Node at = start; at != null && room > 0; at = at.next()) {
      offer(at);
    }
  }

  private void backwards(@Nullable Node start) {
    for (Node at = start; at != null && room > 0; at = at.previous()) {
      offer(at);
    }
  }

  private void upwards(@Nullable Node start) {
    for (Node at = start; at != null && room > 0; at = at.parent()) {
      offer(at);
    }
  }

  private void onwards(@Nullable Node start, @Nullable Node top) {
    for (Node at = start;
        at != null && room > 0;
        at = needsTexts ? at.following(top) : at.followingBuilt(top)) {
      offer(at);
    }
  }

  private void preceding(Node start) {
    Node ancestor = start.parent();
    for (Node at = start; at != null && ancestor != null && room > 0; ) {
      Node before = at.previous();
      at = before == null ? at.parent() : lastBelow(before);
      if (at == ancestor) {
        ancestor = ancestor.parent();
      } else {
        offer(at);
      }
    }
  }

  private static Node lastBelow(Node top) {
    Node at = top;
    for (Node last = at.last(); last != null; last = at.last()) {
      at = last;
    }
    return at;
  }

  private void attributes(Node node) {
    for (int i = 0; node instanceof Element element && i < element.attributeCount(); i++) {
      Name name = element.attributeName(i);
      visited++;
      if ((test == Test.ANY || (test == Test.NAME && matches(name))) && !name.isDeclaration()) {
        keep(Attribute.of(element, i));
      }
    }
  }

  private void namespaces(Node node) {
    if (node instanceof Element element && (test == Test.ANY || test == Test.NAME)) {
      Map<String, String> bindings = Namespaces.inScope(element);
      bindings.put("xml", Name.XML);
      visited += bindings.size();
      int rank = 0;
      for (var binding : bindings.entrySet()) {
        rank++;
        if (matches(Name.plain(binding.getKey()))) {
          keep(new Attribute(element, Name.declaring(binding.getKey()), binding.getValue(), rank));
        }
      }
    }
  }

  private void offer(@Nullable Node node) {
    visited++;
    if (node != null && passes(node)) {
      keep(node);
    }
  }

  private boolean passes(Node node) {
    if (test == Test.NAME) {
      return node instanceof Element element && matches(element.name());
    }
    return switch (test) {
      case TEXT -> node.isText();
      case COMMENT -> node.kind() == Kind.COMMENT;
      case INSTRUCTION -> node instanceof Instruction it && matches(Name.plain(it.target()));
      case PARENT -> node instanceof Parent;
      case NAME, ANY -> true;
    };
  }

  @SuppressWarnings("ReferenceEquality") // Nodes share names, and a namespace is slow to compare.
  private boolean matches(Name name) {
    if (name == lastMatch) {
      return true;
    }
    boolean matches =
        (local == null || local.equals(name.local())) && (uri == null || uri.equals(name.uri()));
    if (matches) {
      lastMatch = name;
    }
    return matches;
  }

  private void keep(Object item) {
    found.add(item);
    room--;
  }
}
