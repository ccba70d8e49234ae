package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Order;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.cloverfield.stdlib.dom.tree.StringValues;
import org.cloverfield.stdlib.dom.tree.Tag;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/**
 * A member of a node-set.
 *
 * @param rank 0 for the row itself, or the place of one of its namespaces or attributes
 */
public record Item(Document document, int row, int rank) implements Comparable<Item> {
  /** Namespaces come before attributes, and count from 1. */
  static final int FIRST_ATTRIBUTE = 1 << 30;

  public static Item of(Node node) {
    return new Item(node.document(), node.row(), 0);
  }

  static Item from(Object value) {
    if (value instanceof Item item) {
      return item;
    }
    throw Query.error("a path must start from a node set");
  }

  /** The namespaces of an element, in the order of their ranks. */
  static List<Map.Entry<String, String>> namespacesOf(Node element) {
    Map<String, String> bindings = Namespaces.inScope(element);
    bindings.put("xml", Name.XML);
    return new ArrayList<>(bindings.entrySet());
  }

  /** Whether it is a node of some kind. */
  public boolean is(Kind kind) {
    return rank == 0 && document.rows().kind(row) == kind;
  }

  public boolean isAttribute() {
    return rank >= FIRST_ATTRIBUTE;
  }

  public boolean isNamespace() {
    return rank > 0 && rank < FIRST_ATTRIBUTE;
  }

  /** Whether it is text or a CDATA section. */
  public boolean isText() {
    return rank == 0 && document.rows().isText(row);
  }

  public Item root() {
    return new Item(document, Rows.DOCUMENT, 0);
  }

  public @Nullable Item parent() {
    int above = rank != 0 ? row : document.rows().parent(row);
    return above == Rows.NONE ? null : new Item(document, above, 0);
  }

  public List<Item> children() {
    return along(Axis.CHILD);
  }

  public List<Item> attributes() {
    return along(Axis.ATTRIBUTE);
  }

  private List<Item> along(int axis) {
    Collector collector = new Collector(document, NodeTest.ANY);
    collector.collect(axis, row, rank, Integer.MAX_VALUE);
    return collector.found;
  }

  /** Its name, which is empty if it has none. */
  public Name name() {
    Tag tag = document.contents().tag(row);
    if (rank == 0) {
      return tag.name();
    }
    return isAttribute()
        ? tag.attributeName(present(rank - FIRST_ATTRIBUTE, tag.attributeCount()))
        : Name.declaring(namespace().getKey());
  }

  private Map.Entry<String, String> namespace() {
    var namespaces = namespacesOf(document.node(row));
    return namespaces.get(present(rank - 1, namespaces.size()));
  }

  private static int present(int index, int count) {
    if (index >= count) {
      throw Query.error("a function removed an attribute that the query had selected");
    }
    return index;
  }

  public String stringValue() {
    return stringValue(document, row, rank);
  }

  static String stringValue(Document document, int row, int rank) {
    String text;
    if (rank == 0) {
      text = StringValues.of(document, row);
    } else if (rank >= FIRST_ATTRIBUTE) {
      int count = document.contents().tag(row).attributeCount();
      text = document.contents().attributeValue(row, present(rank - FIRST_ATTRIBUTE, count));
    } else {
      text = new Item(document, row, rank).namespace().getValue();
    }
    document.spend(text.length());
    return text;
  }

  /** The {@link Node} or the {@link Attribute} that it stands for. */
  Object inTree() {
    Node node = document.node(row);
    return rank == 0 ? node : new Attribute((Element) node, name(), stringValue());
  }

  @Override
  public int compareTo(Item other) {
    if (document != other.document) {
      return Long.compare(document.serial(), other.document.serial());
    }
    Order order = document.numbering();
    return row == other.row
        ? Integer.compare(rank, other.rank)
        : Integer.compare(order.placeOf(row), order.placeOf(other.row));
  }
}
