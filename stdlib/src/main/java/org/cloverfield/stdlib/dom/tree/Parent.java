package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.Nullable;

/** A node that can have children. The checked changes are in {@link Edits}. */
public abstract sealed class Parent extends Node permits Element, Document {
  @Nullable Node first;
  @Nullable Node last;

  Parent(@Nullable Document owner) {
    super(owner);
  }

  @Override
  public final @Nullable Node first() {
    return first;
  }

  @Override
  public final @Nullable Node last() {
    return last;
  }

  /** Appends a new node of this document, with no check and no care for namespaces. */
  public final <T extends Node> T add(T child) {
    link(child, null);
    return child;
  }

  final void link(Node child, @Nullable Node before) {
    Node after = before == null ? last : before.previous;
    child.parent = this;
    child.previous = after;
    child.next = before;
    if (after == null) {
      first = child;
    } else {
      after.next = child;
    }
    if (before == null) {
      last = child;
    } else {
      before.previous = child;
    }
    document.rearranged();
  }

  @Override
  public final String stringValue() {
    if (first == last && first instanceof Leaf only && only.isText()) {
      return only.value();
    }
    return textBelow(true);
  }

  /** The text of all descendants, joined. */
  public final String textBelow(boolean withCdata) {
    StringBuilder text = new StringBuilder();
    for (Node at = first; at != null; at = at.following(this)) {
      if (at.kind() == Kind.TEXT || (withCdata && at.kind() == Kind.CDATA)) {
        text.append(at.stringValue());
      }
    }
    return text.toString();
  }

  /** The text of the children, joined. */
  public final String ownText() {
    if (first == last && first != null && first.isText()) {
      return first.stringValue();
    }
    StringBuilder text = new StringBuilder();
    for (Node child = first; child != null; child = child.next) {
      if (child.isText()) {
        text.append(child.stringValue());
      }
    }
    return text.toString();
  }
}
