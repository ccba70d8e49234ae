package org.cloverfield.stdlib.dom.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A node that can have children. The checked changes are in {@link Edits}. */
public abstract sealed class Parent extends Node permits Element, Document {
  Parent(@Nullable Document owner, int row) {
    super(owner, row);
  }

  /** Appends a new node of this document, with no check and no care for namespaces. */
  public final <T extends Node> T add(T child) {
    link(child, null);
    return child;
  }

  final void link(Node child, @Nullable Node before) {
    rows().link(row, child.row, before == null ? Rows.NONE : before.row);
    document.rearranged();
  }

  /** The text of all descendants but CDATA sections, joined. */
  public final String plainTextBelow() {
    return StringValues.below(document, row, false);
  }

  /** The text of the children, joined. */
  public final String ownText() {
    Rows rows = rows();
    int first = rows.first(row);
    if (rows.isText(first) && rows.next(first) == Rows.NONE) {
      return document.contents().value(first);
    }
    StringBuilder text = new StringBuilder();
    for (int child = first; child != Rows.NONE; child = rows.next(child)) {
      if (rows.isText(child)) {
        text.append(document.contents().value(child));
      }
    }
    return text.toString();
  }

  /** The elements below this node whose names pass a test, in document order. */
  public final List<Node> elementsBelow(Predicate<Name> wanted) {
    Rows rows = rows();
    List<Node> found = new ArrayList<>();
    for (int at = rows.first(row); at != Rows.NONE; at = rows.following(at, row)) {
      if (rows.kind(at) == Kind.ELEMENT && wanted.test(document.contents().tag(at).name)) {
        found.add(document.node(at));
      }
    }
    return found;
  }
}
