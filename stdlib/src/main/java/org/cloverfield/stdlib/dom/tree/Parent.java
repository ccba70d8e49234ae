package org.cloverfield.stdlib.dom.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A node that can have children. The checked changes are in {@link Edits}.
 *
 * <p>Most parsed elements hold one text and nothing else. Its node is built only when it is asked
 * for, and until then {@code first} is null.
 */
public abstract sealed class Parent extends Node permits Element, Document {
  @Nullable Node first;

  /** For a parsed element, its block and the piece there that is or would be its sole text. */
  @Nullable TextBlock block;

  char piece;
  private boolean unbuilt;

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
    return first == null ? null : first.previous;
  }

  /** Gives the element that was parsed last its block's pending text as its only child. */
  public final void takeSoleText() {
    piece = Objects.requireNonNull(block).cut();
    unbuilt = true;
  }

  final String piece(int number) {
    return Objects.requireNonNull(block).piece(number);
  }

  /** Gives the text of the only child if that has no node yet, and says whether it did. */
  public final boolean giveUnbuiltText(TextTaker taker) {
    if (unbuilt) {
      Objects.requireNonNull(block).give(piece, taker);
    }
    return unbuilt;
  }

  public final boolean hasChildren() {
    return first != null || unbuilt;
  }

  final void dropUnbuilt() {
    unbuilt = false;
  }

  private void build() {
    if (unbuilt) {
      first = new Leaf(document, Objects.requireNonNull(block), piece);
      first.parent = this;
      first.previous = first;
      first.order = order + 1;
      unbuilt = false;
    }
  }

  /** Appends a new node of this document, with no check and no care for namespaces. */
  public final <T extends Node> T add(T child) {
    link(child, null);
    return child;
  }

  final void link(Node child, @Nullable Node before) {
    build();
    child.parent = this;
    child.next = before;
    Node successor = before != null ? before : first;
    if (successor == null) {
      child.previous = child;
    } else {
      child.previous = successor.previous;
      successor.previous = child;
    }
    if (before == first) {
      first = child;
    } else {
      Objects.requireNonNull(child.previous).next = child;
    }
    document.rearranged();
  }

  final void unlink(Node child) {
    if (child == first) {
      first = child.next;
    } else {
      Objects.requireNonNull(child.previous).next = child.next;
    }
    Node successor = child.next != null ? child.next : first;
    if (successor != null) {
      successor.previous = child.previous;
    }
  }

  @Override
  public final String stringValue() {
    return textBelow(true);
  }

  /** The text of all descendants, joined. */
  public final String textBelow(boolean withCdata) {
    if (unbuilt) {
      return piece(piece);
    }
    List<String> parts = new ArrayList<>();
    int visited = 0;
    for (Node at = first; at != null; at = at.followingBuilt(this)) {
      visited++;
      if (at instanceof Parent holder && holder.unbuilt) {
        parts.add(holder.piece(holder.piece));
      } else if (at.kind() == Kind.TEXT || (withCdata && at.kind() == Kind.CDATA)) {
        parts.add(at.stringValue());
      }
    }
    document.spendOnNodes(visited);
    return parts.size() == 1 ? parts.getFirst() : String.join("", parts);
  }

  /** The text of the children, joined. */
  public final String ownText() {
    if (unbuilt) {
      return piece(piece);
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
