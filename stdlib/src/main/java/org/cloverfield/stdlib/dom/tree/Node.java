package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.Nullable;

/**
 * A node of a document.
 *
 * <p>Siblings are doubly linked, and a first child's {@code previous} is the last. A node with no
 * parent is the document itself or a fragment, and a document's fragments are linked as siblings so
 * that it can free them. There are millions of nodes, so what few of them have is kept apart in
 * {@link Notes}, and the rest is packed: an element takes 48 bytes and a text 40.
 */
public abstract sealed class Node permits Parent, Leaf {
  private static final int JSON_TYPE = 0x0F;
  static final int DELETED = 0x10;
  static final int RAW = 0x20;

  Document document;
  @Nullable Parent parent;
  @Nullable Node previous;
  @Nullable Node next;

  /** Numbers go up in twos, which leaves one for a text that is built later. */
  int order;

  private @Nullable Notes notes;
  private byte marks;

  Node(@Nullable Document owner) {
    document = owner != null ? owner : (Document) this;
  }

  public abstract Kind kind();

  /** The string value, as XPath defines it. */
  public abstract String stringValue();

  public final Document document() {
    return document;
  }

  public final @Nullable Parent parent() {
    return parent;
  }

  public final @Nullable Node previous() {
    return parent != null && parent.first == this ? null : previous;
  }

  public final @Nullable Node next() {
    return next;
  }

  public @Nullable Node first() {
    return null;
  }

  /** As {@link #first}, but it passes over a text that has no node yet. See {@link Parent}. */
  public @Nullable Node firstBuilt() {
    return null;
  }

  public @Nullable Node last() {
    return null;
  }

  final boolean isMarked(int flag) {
    return (marks & flag) != 0;
  }

  final void mark(int flag, boolean on) {
    marks = (byte) (on ? marks | flag : marks & ~flag);
  }

  public final boolean isDeleted() {
    return isMarked(DELETED);
  }

  public final boolean isText() {
    return this instanceof Leaf leaf && (leaf.kind() == Kind.TEXT || leaf.kind() == Kind.CDATA);
  }

  public final JsonType jsonType() {
    return JsonType.ALL[marks & JSON_TYPE];
  }

  public final void setJsonType(JsonType type) {
    marks = (byte) ((marks & ~JSON_TYPE) | type.ordinal());
  }

  public final @Nullable Notes notesIfAny() {
    return notes;
  }

  public final Notes notes() {
    if (notes == null) {
      notes = new Notes();
    }
    return notes;
  }

  /** A number that rises in document order. It is good until the tree next changes. */
  public final int order() {
    document.number();
    return order;
  }

  /** The next node in document order that lies within {@code top}, or within any if it is null. */
  public final @Nullable Node following(@Nullable Node top) {
    Node child = first();
    return child != null ? child : afterDescendants(top);
  }

  /** As {@link #following}, for a search that can do without texts. */
  public final @Nullable Node followingBuilt(@Nullable Node top) {
    Node child = firstBuilt();
    return child != null ? child : afterDescendants(top);
  }

  /** As {@link #following}, but past this node's descendants. */
  public final @Nullable Node afterDescendants(@Nullable Node top) {
    for (Node at = this; at != top && at.parent != null; at = at.parent) {
      if (at.next != null) {
        return at.next;
      }
    }
    return null;
  }

  /** The document, or the fragment that holds this node. */
  public final Node top() {
    Node at = this;
    while (at.parent != null) {
      at = at.parent;
    }
    return at;
  }

  public final String baseUri() {
    for (Node at = this; at != null; at = at.parent) {
      if (at.notes != null && at.notes.baseUri != null) {
        return at.notes.baseUri;
      }
    }
    return top() == document ? "" : document.baseUri();
  }

  /** Visits this node and all below it, without recursion. */
  public final void walk(Visitor visitor) {
    Node at = this;
    while (true) {
      Node child = visitor.enter(at) ? at.first() : null;
      if (child != null) {
        at = child;
        continue;
      }
      visitor.leave(at);
      while (at != this && at.next == null && at.parent != null) {
        at = at.parent;
        visitor.leave(at);
      }
      if (at == this || at.next == null) {
        return;
      }
      at = at.next;
    }
  }
}
