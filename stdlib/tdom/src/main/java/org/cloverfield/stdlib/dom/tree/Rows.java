package org.cloverfield.stdlib.dom.tree;

import java.util.List;

/**
 * The shape of a document. Each node is a row of six integers and is known by its number. They lie
 * in columns, so the collector sees few objects, and a search reads little that it does not need.
 *
 * <p>Siblings are doubly linked, and a first child's {@code previous} is the last. A row with no
 * parent is the document or a fragment, and fragments are linked as siblings. Row {@link #NONE} is
 * all zeros, so every link from it leads back to it. While the table is <em>pristine</em>, rows
 * have only been appended, and their numbers are in document order.
 */
public final class Rows {
  public static final int NONE = 0;
  public static final int DOCUMENT = 1;

  /** So many tags can be told apart in a row. */
  static final int TAGS = 1 << 24;

  /** The tag's number for an element whose node holds its tag. */
  static final int OWN_TAG = 0;

  /** The tag's number for whatever is no element. */
  static final int NO_TAG = 1;

  static final int JSON_SHIFT = 3;
  static final int JSON_TYPE = 7 << JSON_SHIFT;
  static final int RAW = 1 << 6;
  static final int KIND = 7;
  private static final int FREE = 1 << 7;
  private static final int MARKS = 0xFF;
  private static final int TAG_SHIFT = 8;

  private final Column parents = new Column();
  private final Column firsts = new Column();
  private final Column nexts = new Column();
  private final Column previouses = new Column();
  private final Column addresses = new Column();

  /** The number of a tag, above the marks. */
  private final Column types = new Column();

  private int capacity = Column.FIRST_ROWS;
  private int count = DOCUMENT + 1;
  private int fragments;
  private int firstFree;
  private boolean pristine = true;

  Rows() {
    types.set(DOCUMENT, typeOf(Kind.DOCUMENT.ordinal(), OWN_TAG));
  }

  private static int typeOf(int marks, int tagNumber) {
    return ((marks & KIND) == Kind.ELEMENT.ordinal() ? tagNumber : NO_TAG) << TAG_SHIFT | marks;
  }

  /** One more than the highest number of a row. */
  int count() {
    return count;
  }

  public boolean isPristine() {
    return pristine;
  }

  public int parent(int row) {
    return parents.get(row);
  }

  public int first(int row) {
    return firsts.get(row);
  }

  public int last(int row) {
    return previouses.get(first(row));
  }

  public int next(int row) {
    return nexts.get(row);
  }

  public int previous(int row) {
    return first(parent(row)) == row || isFree(row) ? NONE : previouses.get(row);
  }

  /** The next row in document order that lies within {@code top}, or within any if it is none. */
  public int following(int row, int top) {
    int child = first(row);
    return child != NONE ? child : afterDescendants(row, top);
  }

  /** As {@link #following}, but past this row's descendants. */
  public int afterDescendants(int row, int top) {
    for (int at = row; at != top && parent(at) != NONE; at = parent(at)) {
      if (next(at) != NONE) {
        return next(at);
      }
    }
    return NONE;
  }

  /** The last row in document order that is this one or lies below it. */
  public int lastWithin(int row) {
    int at = row;
    while (first(at) != NONE) {
      at = last(at);
    }
    return at;
  }

  int fragments() {
    return fragments;
  }

  public Kind kind(int row) {
    return Kind.ALL[types.get(row) & KIND];
  }

  /** Whether it is text or a CDATA section. */
  public boolean isText(int row) {
    Kind kind = kind(row);
    return kind == Kind.TEXT || kind == Kind.CDATA;
  }

  /** Whether its text is written with no escaping. */
  public boolean isRaw(int row) {
    return (marks(row) & RAW) != 0;
  }

  boolean isFree(int row) {
    return (marks(row) & FREE) != 0;
  }

  /** The kind, the JSON type and the flags. */
  int marks(int row) {
    return types.get(row) & MARKS;
  }

  void mark(int row, int mask, int bits) {
    types.set(row, (types.get(row) & ~mask) | bits);
  }

  int tagNumber(int row) {
    return types.get(row) >>> TAG_SHIFT;
  }

  /** The first row from a start whose tag's number is among some, or else the end. */
  public int nextTagged(int start, int end, boolean[] wanted) {
    return types.find(start, end, TAG_SHIFT, wanted);
  }

  int address(int row) {
    return addresses.get(row);
  }

  /** For a row whose node now holds its contents. */
  void dropContents(int row) {
    types.set(row, typeOf(marks(row), OWN_TAG));
    addresses.set(row, 0);
  }

  /** Adds a last child, which must also be the last row in document order. */
  int append(int parent, int marks, int tagNumber, int address) {
    int row = extend();
    parents.set(row, parent);
    types.set(row, typeOf(marks, tagNumber));
    addresses.set(row, address);
    int first = first(parent);
    if (first == NONE) {
      firsts.set(parent, row);
      previouses.set(row, row);
    } else {
      int last = previouses.get(first);
      nexts.set(last, row);
      previouses.set(first, row);
      previouses.set(row, last);
    }
    return row;
  }

  /** Adds a row that is in no tree and is no fragment. */
  int add(int marks, boolean mayReuse) {
    int row;
    if (mayReuse && firstFree != NONE) {
      row = firstFree;
      firstFree = previouses.get(row);
      previouses.set(row, NONE);
      addresses.set(row, 0);
    } else {
      row = extend();
    }
    types.set(row, typeOf(marks, OWN_TAG));
    pristine = false;
    return row;
  }

  private int extend() {
    if (count == capacity) {
      grow();
    }
    return count++;
  }

  private void grow() {
    int room = 0;
    for (Column column : List.of(parents, firsts, nexts, previouses, addresses, types)) {
      room = column.grow(count);
    }
    capacity = room; // Last, since a script may catch a full heap and go on.
  }

  /** Lets a row be used again. Until it is, it has no links and keeps its contents. */
  void free(int row) {
    parents.set(row, NONE);
    firsts.set(row, NONE);
    nexts.set(row, NONE);
    previouses.set(row, firstFree);
    mark(row, FREE, FREE);
    firstFree = row;
  }

  /** Puts a row that is in no tree before a child, or last if that is none. */
  void link(int parent, int child, int before) {
    int first = first(parent);
    int successor = before != NONE ? before : first;
    parents.set(child, parent);
    nexts.set(child, before);
    previouses.set(child, successor == NONE ? child : previouses.get(successor));
    if (successor != NONE) {
      previouses.set(successor, child);
    }
    if (before == first) {
      firsts.set(parent, child);
    } else {
      nexts.set(previouses.get(child), child);
    }
  }

  /** Makes a row that is in no tree a fragment. */
  void keep(int row) {
    nexts.set(row, fragments);
    if (fragments != NONE) {
      previouses.set(fragments, row);
    }
    fragments = row;
  }

  /** Takes a row from its parent, or from among the fragments. */
  void unlink(int row) {
    int parent = parent(row);
    int next = next(row);
    int previous = previouses.get(row);
    if (first(parent) == row) {
      firsts.set(parent, next);
    } else if (fragments == row) {
      fragments = next;
    } else if (previous != NONE) {
      nexts.set(previous, next);
    }
    int successor = next != NONE ? next : first(parent);
    if (successor != NONE) {
      previouses.set(successor, previous);
    }
    parents.set(row, NONE);
    nexts.set(row, NONE);
    previouses.set(row, NONE);
    pristine = false;
  }
}
