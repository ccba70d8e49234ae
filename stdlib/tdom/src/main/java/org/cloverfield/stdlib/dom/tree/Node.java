package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.Nullable;

/**
 * A node of a document: the one object that stands for a row of its {@link Rows}. A parsed row gets
 * it only when it is asked for, so work on a whole tree goes by rows. It follows its node to
 * another document, and has no row once it is deleted.
 */
public abstract sealed class Node permits Parent, Leaf {
  Document document;
  int row;
  private @Nullable Notes notes;

  Node(@Nullable Document owner, int row) {
    document = owner != null ? owner : (Document) this;
    this.row = row;
  }

  public abstract Kind kind();

  /** Takes its names and text into itself, so that it may change them or leave the document. */
  abstract void ownContents();

  /** The string value, as XPath defines it. */
  public final String stringValue() {
    return StringValues.of(document, row);
  }

  public final Document document() {
    return document;
  }

  public final int row() {
    return row;
  }

  public final Rows rows() {
    return document.table();
  }

  private @Nullable Node nodeAt(int other) {
    return other == Rows.NONE ? null : document.node(other);
  }

  public final @Nullable Parent parent() {
    return (Parent) nodeAt(rows().parent(row));
  }

  public final @Nullable Node previous() {
    return nodeAt(rows().previous(row));
  }

  public final @Nullable Node next() {
    return nodeAt(rows().next(row));
  }

  public final @Nullable Node first() {
    return nodeAt(rows().first(row));
  }

  public final @Nullable Node last() {
    return nodeAt(rows().last(row));
  }

  public final boolean isDeleted() {
    return row == Rows.NONE;
  }

  public final boolean isText() {
    return rows().isText(row);
  }

  public final JsonType jsonType() {
    return JsonType.of(rows(), row);
  }

  public final void setJsonType(JsonType type) {
    type.mark(rows(), row);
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
    return document.numbering().placeOf(row);
  }

  /** The next node in document order that lies within {@code top}, or within any if it is null. */
  public final @Nullable Node following(@Nullable Node top) {
    return nodeAt(rows().following(row, top == null ? Rows.NONE : top.row));
  }

  /** As {@link #following}, but past this node's descendants. */
  public final @Nullable Node afterDescendants(@Nullable Node top) {
    return nodeAt(rows().afterDescendants(row, top == null ? Rows.NONE : top.row));
  }

  /** The document, or the fragment that holds this node. */
  public final Node top() {
    int at = row;
    while (rows().parent(at) != Rows.NONE) {
      at = rows().parent(at);
    }
    return at == row ? this : document.node(at);
  }

  public final String baseUri() {
    for (Node at = this; at != null; at = at.parent()) {
      if (at.notes != null && at.notes.baseUri != null) {
        return at.notes.baseUri;
      }
    }
    return top() == document ? "" : document.baseUri();
  }

  /** Visits this node and all below it, without recursion. */
  public final void walk(Visitor visitor) {
    Rows rows = rows();
    int top = row;
    for (int at = top; at != Rows.NONE; ) {
      int child = visitor.enter(at) ? rows.first(at) : Rows.NONE;
      at = child != Rows.NONE ? child : leave(rows, at, top, visitor);
    }
  }

  /** Leaves a row and the ancestors that end with it, and returns the next to enter. */
  private static int leave(Rows rows, int row, int top, Visitor visitor) {
    for (int at = row; at != Rows.NONE; at = rows.parent(at)) {
      visitor.leave(at);
      if (at == top) {
        break;
      }
      if (rows.next(at) != Rows.NONE) {
        return rows.next(at);
      }
    }
    return Rows.NONE;
  }
}
