package org.cloverfield.stdlib.dom.tree;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/** The changes to a tree's shape. One that is refused changes nothing. */
public final class Edits {
  private Edits() {}

  private static ScriptError refusal(String code) {
    return new ScriptError(code, "TDOM", "DOM", code);
  }

  public static void requireChild(Node parent, Node child) {
    if (child.parent() != parent) {
      throw refusal("NOT_FOUND_ERR");
    }
  }

  /** Moves a node, from any document, to before a child or else to the end. */
  public static void insert(Node target, Node child, @Nullable Node before) {
    if (before != null) {
      requireChild(target, before);
    }
    if (!(target instanceof Parent parent) || child instanceof Document || holds(child, parent)) {
      throw refusal("HIERARCHY_REQUEST_ERR");
    }
    if (child == before) {
      return;
    }
    unlink(child);
    if (child.document != parent.document) {
      adopt(parent.document, child);
    }
    parent.link(child, before);
    Namespaces.settle(child);
  }

  private static boolean holds(Node outer, Node inner) {
    Rows rows = outer.rows();
    if (outer.document != inner.document || rows.first(outer.row) == Rows.NONE) {
      return outer == inner;
    }
    for (int at = inner.row; at != Rows.NONE; at = rows.parent(at)) {
      if (at == outer.row) {
        return true;
      }
    }
    return false;
  }

  /** Gives the nodes of a subtree that is in no tree new rows in another document. */
  private static void adopt(Document document, Node top) {
    Document source = top.document;
    Rows rows = source.rows();
    int oldTop = top.row;
    document.usesNamespaces |= source.usesNamespaces;
    for (int at = oldTop; at != Rows.NONE; at = rows.following(at, oldTop)) {
      Node node = source.node(at);
      if (node instanceof Element element) {
        source.ids().forget(element);
      }
      node.ownContents();
      node.document = document;
      node.row = document.addRow(rows.marks(at));
      document.register(node);
      if (at != oldTop) {
        document.rows().link(source.node(rows.parent(at)).row, node.row, Rows.NONE);
      }
    }
    dismantle(rows, oldTop, source::free);
  }

  /** Unlinks each row of a subtree, after its descendants, and hands it over. */
  private static void dismantle(Rows rows, int top, IntConsumer unlinked) {
    for (int at = top; at != Rows.NONE; ) {
      if (rows.first(at) != Rows.NONE) {
        at = rows.first(at);
        continue;
      }
      int parent = at == top ? Rows.NONE : rows.parent(at);
      rows.unlink(at);
      unlinked.accept(at);
      at = parent;
    }
  }

  /** Makes a child a fragment. */
  public static void remove(Node parent, Node child) {
    requireChild(parent, child);
    unlink(child);
    child.document.keep(child);
  }

  public static void replace(Node parent, Node newChild, Node oldChild) {
    insert(parent, newChild, oldChild);
    if (newChild != oldChild) {
      remove(parent, oldChild);
    }
  }

  private static void unlink(Node node) {
    node.rows().unlink(node.row);
    node.document.lostElements();
  }

  /**
   * Deletes a subtree, or a document with its fragments.
   *
   * @param noted is given the notes of each node that has some
   */
  public static void delete(Node top, Consumer<Notes> noted) {
    Document document = top.document;
    if (top == document) {
      document.clear(node -> retire(node, noted));
      return;
    }
    document.lostElements();
    dismantle(
        document.rows(),
        top.row,
        row -> {
          Node node = document.nodeIfAny(row);
          if (node instanceof Element element) {
            document.ids().forget(element);
          }
          if (node != null) {
            retire(node, noted);
          }
          document.free(row);
        });
  }

  private static void retire(Node node, Consumer<Notes> noted) {
    node.row = Rows.NONE;
    if (node.notesIfAny() instanceof Notes notes) {
      noted.accept(notes);
    }
  }

  /** A copy for a document, which is in no tree and is not yet a fragment. */
  public static Node copy(Node source, Document document, boolean deep) {
    document.usesNamespaces |= source.document.usesNamespaces;
    Node top = copyOne(source, document);
    Node copy = top;
    Node at = source;
    for (Node next = deep ? at.first() : null; next != null; next = at.following(source)) {
      while (at != next.parent()) {
        at = Objects.requireNonNull(at.parent());
        copy = Objects.requireNonNull(copy.parent());
      }
      copy = ((Parent) copy).add(copyOne(next, document));
      at = next;
    }
    return top;
  }

  private static Node copyOne(Node source, Document document) {
    Node copy =
        switch (source) {
          case Document _ -> throw refusal("NOT_SUPPORTED_ERR");
          case Instruction it -> new Instruction(document, it.target(), it.value());
          case Leaf it -> {
            Leaf leaf = new Leaf(document, it.kind(), it.value());
            leaf.setRaw(it.isRaw());
            yield leaf;
          }
          case Element it -> it.copyFor(document);
        };
    copy.setJsonType(source.jsonType());
    return copy;
  }

  /** Joins neighbouring text nodes below a node, and deletes empty ones. */
  public static void normalize(Node top, boolean cdataToo, Consumer<Notes> noted) {
    for (Node at = top; at != null; at = at.following(top)) {
      for (Node child = at.first(); child != null; ) {
        Node next = child.next();
        if (child instanceof Leaf leaf && joins(leaf, cdataToo)) {
          StringBuilder text = new StringBuilder(leaf.value());
          // Joining text that is escaped to text that is not would turn one into the other.
          while (next instanceof Leaf more
              && joins(more, cdataToo)
              && more.isRaw() == leaf.isRaw()) {
            text.append(more.value());
            next = more.next();
            delete(more, noted);
          }
          leaf.becomeText();
          leaf.setValue(text.toString());
          if (text.isEmpty()) {
            delete(leaf, noted);
          }
        }
        child = next;
      }
    }
  }

  private static boolean joins(Leaf leaf, boolean cdataToo) {
    return cdataToo ? leaf.isText() : leaf.kind() == Kind.TEXT;
  }
}
