package org.cloverfield.stdlib.dom.tree;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.cloverfield.runtime.limit.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * The root of a tree, and the owner of the nodes that were made for it or taken out of it.
 *
 * <p>Whoever holds the numbers of rows while a script runs must {@linkplain #pin pin} the document.
 * A row that is deleted meanwhile keeps its contents and its node, and is not used again.
 */
public final class Document extends Parent {
  /** The work to count for making or visiting a node, as so many characters. */
  private static final int NODE_COST = 32;

  private static final AtomicLong MADE = new AtomicLong();

  private final long serial = MADE.incrementAndGet();
  private final Prolog prolog = new Prolog();
  private final Ids ids = new Ids();
  private final Map<String, String> unparsedEntities = new HashMap<>();
  private Rows rows = new Rows();
  private NodeTable nodes = new NodeTable();
  private Contents contents = new Contents(rows, nodes);
  private Order order = new Order(rows);

  /** False only if no node has a namespace or declares one, which spares looking. */
  boolean usesNamespaces;

  private @Nullable NameIndex index;
  private long version;
  private long spent;
  private int pins;

  public Document() {
    super(null, Rows.DOCUMENT);
    nodes.put(Rows.DOCUMENT, this);
  }

  @Override
  public Kind kind() {
    return Kind.DOCUMENT;
  }

  @Override
  void ownContents() {
    // It has none.
  }

  /** A number that no other document has, and that rises with the time of making. */
  public long serial() {
    return serial;
  }

  public Rows table() {
    return rows;
  }

  public Contents contents() {
    return contents;
  }

  public Order numbering() {
    return order;
  }

  public Prolog prolog() {
    return prolog;
  }

  public Ids ids() {
    return ids;
  }

  /** The system identifiers of the DTD's unparsed entities, by name. */
  public Map<String, String> unparsedEntities() {
    return unparsedEntities;
  }

  /** The node of a row, which is made the first time. */
  public Node node(int wanted) {
    Node node = nodes.get(wanted);
    return node != null ? node : makeNode(wanted);
  }

  private Node makeNode(int wanted) {
    int own = isDeleted() || rows.isFree(wanted) ? Rows.NONE : wanted;
    Node node =
        rows.kind(wanted) == Kind.ELEMENT ? new Element(this, own) : new Leaf(this, own, "");
    nodes.put(wanted, node);
    return node;
  }

  @Nullable Node nodeIfAny(int wanted) {
    return nodes.get(wanted);
  }

  /** A row for a node that will be {@linkplain #register registered}. */
  int addRow(int marks) {
    order.outdate();
    return rows.add(marks, pins == 0);
  }

  void register(Node node) {
    nodes.put(node.row, node);
  }

  /** Frees a row that has left the tree. */
  void free(int freed) {
    rows.free(freed);
    if (pins == 0 && nodes.get(freed) != null) {
      nodes.put(freed, null);
    }
  }

  public void pin() {
    pins++;
  }

  public void unpin() {
    pins--;
  }

  /** Deletes every node, so that one which a script still holds keeps no other alive. */
  void clear(Consumer<Node> deleted) {
    nodes.forEach(
        node -> {
          if (node.document == this && !node.isDeleted()) {
            deleted.accept(node);
          }
        });
    ids.clear();
    index = null;
    if (pins == 0) {
      rows = new Rows();
      nodes = new NodeTable();
      contents = new Contents(rows, nodes);
      order = new Order(rows);
    }
  }

  /** The first element at the top level. */
  public @Nullable Element element() {
    for (Node child = first(); child != null; child = child.next()) {
      if (child instanceof Element element) {
        return element;
      }
    }
    return null;
  }

  /** Takes a node that is in no tree as a fragment. */
  public <T extends Node> T keep(T node) {
    rows.keep(node.row);
    rearranged();
    return node;
  }

  /** The rows in the tree with a local name, in document order. They must not be changed. */
  public int[] rowsNamed(String local) {
    index = index != null ? index : new NameIndex();
    return index.rowsNamed(local, this);
  }

  /** Counts work that is done on the tree, so that a time limit can stop it. */
  public void spend(long work) {
    spent = Checkpoint.spend(spent, work);
  }

  public void spendOnNodes(long count) {
    spend(NODE_COST * count);
  }

  public void noteNamespaces() {
    usesNamespaces = true;
  }

  /** A number that differs after any change. */
  public long version() {
    return version;
  }

  /** For a change of text or attributes. */
  void changed() {
    version++;
  }

  /** For a change that leaves the other nodes in their order. */
  void lostElements() {
    version++;
    index = null;
  }

  void rearranged() {
    lostElements();
    order.outdate();
  }
}
