package org.cloverfield.stdlib.dom.xpath;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.TreeSet;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Order;

/**
 * Items of one document, each packed into a long: its row and then its rank. A set that spans
 * documents, which only a function can bring about, is an ordinary list of {@link Item}s.
 */
final class NodeSet extends AbstractList<Item> implements RandomAccess {
  final Document document;

  private long[] items;
  private int size;

  NodeSet(Document document) {
    this.document = document;
    items = new long[2];
  }

  static NodeSet of(Document document, int row) {
    NodeSet set = new NodeSet(document);
    set.add(row, 0);
    return set;
  }

  /** The parts of any node-set, one for each run of items from one document. */
  static List<NodeSet> partsOf(List<?> items) {
    List<NodeSet> parts = new ArrayList<>();
    for (Object each : items) {
      Item item = Item.from(each);
      if (parts.isEmpty() || parts.getLast().document != item.document()) {
        parts.add(new NodeSet(item.document()));
      }
      parts.getLast().add(item.row(), item.rank());
    }
    return parts;
  }

  /** The items of two node-sets, in document order. */
  static List<?> union(List<?> one, List<?> other) {
    if (one instanceof NodeSet left
        && other instanceof NodeSet right
        && left.document == right.document) {
      NodeSet both = new NodeSet(left.document);
      both.items = Arrays.copyOf(left.items, left.size + right.size + 1);
      System.arraycopy(right.items, 0, both.items, left.size, right.size);
      both.size = left.size + right.size;
      both.sort();
      return both;
    }
    Set<Item> sorted = new TreeSet<>();
    for (List<?> items : List.of(one, other)) {
      for (Object item : items) {
        sorted.add(Item.from(item));
      }
    }
    List<Item> all = new ArrayList<>(sorted);
    List<NodeSet> parts = partsOf(all);
    return parts.size() == 1 ? parts.getFirst() : all;
  }

  /** The string value of an item of any node-set. */
  static String stringValue(List<?> items, int index) {
    if (items instanceof Fragment fragment && fragment.text() instanceof String text) {
      return text;
    }
    return items instanceof NodeSet set
        ? Item.stringValue(set.document, set.row(index), set.rank(index))
        : Item.from(items.get(index)).stringValue();
  }

  private static long pack(int row, int rank) {
    return (long) row << Integer.SIZE | rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean isEmpty() {
    return size == 0;
  }

  @Override
  public Item get(int index) {
    Objects.checkIndex(index, size);
    return new Item(document, row(index), rank(index));
  }

  int row(int index) {
    return (int) (items[index] >>> Integer.SIZE);
  }

  int rank(int index) {
    return (int) items[index];
  }

  void add(int row, int rank) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.clamp(2L * size, 16, Text.MAX_LENGTH));
    }
    items[size++] = pack(row, rank);
  }

  /** Overwrites an item with one of another set, or of this. */
  void copy(int index, NodeSet source, int sourceIndex) {
    items[index] = source.items[sourceIndex];
  }

  void truncate(int newSize) {
    size = newSize;
  }

  void reverseFrom(int start) {
    for (int low = start, high = size - 1; low < high; low++, high--) {
      long item = items[low];
      items[low] = items[high];
      items[high] = item;
    }
  }

  /** Puts the items in document order, and drops repeats. */
  void sort() {
    if (size < 2) {
      return;
    }
    Order order = document.numbering();
    boolean rising = true;
    for (int i = 0; i < size; i++) {
      items[i] = pack(order.placeOf(row(i)), rank(i));
      rising &= i == 0 || items[i - 1] <= items[i];
    }
    if (!rising) {
      Arrays.sort(items, 0, size);
    }
    int kept = 0;
    long previous = -1;
    for (int i = 0; i < size; i++) {
      if (items[i] != previous) {
        previous = items[i];
        items[kept++] = pack(order.rowAt(row(i)), rank(i));
      }
    }
    size = kept;
  }
}
