package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.Nullable;

/**
 * A node that can have children. The checked changes are in {@link Edits}.
 *
 * <p>Most parsed elements hold one text and nothing else. Its node is built only when it is asked
 * for, and until then {@code first} and {@code last} are null.
 */
public abstract sealed class Parent extends Node permits Element, Document {
  @Nullable Node first;
  @Nullable Node last;
  private @Nullable TextBlock unbuilt;
  private char unbuiltPiece;

  Parent(@Nullable Document owner) {
    super(owner);
  }

  @Override
  public final @Nullable Node first() {
    build();
    return first;
  }

  @Override
  public final @Nullable Node firstBuilt() {
    return first;
  }

  @Override
  public final @Nullable Node last() {
    build();
    return last;
  }

  /** Gives a new, empty element a text as its only child. */
  public final void setSoleText(TextBlock block, char piece) {
    unbuilt = block;
    unbuiltPiece = piece;
  }

  /** The text of the only child, if that has no node yet. */
  public final @Nullable String unbuiltText() {
    return unbuilt == null ? null : unbuilt.piece(unbuiltPiece);
  }

  public final boolean hasChildren() {
    return first != null || unbuilt != null;
  }

  final void dropUnbuilt() {
    unbuilt = null;
  }

  private void build() {
    if (unbuilt != null) {
      first = new Leaf(document, unbuilt, unbuiltPiece);
      first.parent = this;
      first.order = order + 1;
      last = first;
      unbuilt = null;
    }
  }

  /** Appends a new node of this document, with no check and no care for namespaces. */
  public final <T extends Node> T add(T child) {
    link(child, null);
    return child;
  }

  final void link(Node child, @Nullable Node before) {
    build();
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
    return textBelow(true);
  }

  /** The text of all descendants, joined. */
  public final String textBelow(boolean withCdata) {
    if (unbuilt != null) {
      return unbuilt.piece(unbuiltPiece);
    }
    StringBuilder text = new StringBuilder();
    for (Node at = first; at != null; at = at.followingBuilt(this)) {
      if (at instanceof Parent holder && holder.unbuilt != null) {
        text.append(holder.unbuiltText());
      } else if (at.kind() == Kind.TEXT || (withCdata && at.kind() == Kind.CDATA)) {
        text.append(at.stringValue());
      }
    }
    return text.toString();
  }

  /** The text of the children, joined. */
  public final String ownText() {
    if (unbuilt != null) {
      return unbuilt.piece(unbuiltPiece);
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
