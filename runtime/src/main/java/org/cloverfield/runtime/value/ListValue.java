package org.cloverfield.runtime.value;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.cloverfield.runtime.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * A list: the first {@code size} slots of a flat array. A version that has handed its array on has
 * none until it is next read. {@link Aggregate} explains ownership and versions.
 */
@SuppressWarnings("NullAway") // Slots below the size are never null, which the types cannot say.
public final class ListValue extends Aggregate implements Iterable<Value> {
  /** The longest list. */
  public static final int MAX_SIZE = 536_870_909;

  public static final ListValue EMPTY = new ListValue(new Value[0], 0);

  private Value @Nullable [] items;

  private ListValue(Value[] items, int size) {
    this.items = items;
    this.size = size;
  }

  /** A list of these elements. It keeps the array, and may later write to it only after a copy. */
  public static ListValue of(Value... elements) {
    return new ListValue(elements, elements.length);
  }

  public static ListValue of(Collection<? extends Value> elements) {
    return of(elements.toArray(new Value[0]));
  }

  public static ListValue ofStrings(Collection<String> strings) {
    Value[] elements = new Value[strings.size()];
    int count = 0;
    for (String string : strings) {
      elements[count++] = Text.of(string);
    }
    return of(elements);
  }

  public static ListValue ofStrings(String... strings) {
    return ofStrings(Arrays.asList(strings));
  }

  /** Returns the size as an int, or throws the error for a list that is too long. */
  public static int checkSize(long size) {
    if (size > MAX_SIZE) {
      throw new ScriptError(
          "max length of a Tcl list (" + MAX_SIZE + " elements) exceeded", "TCL", "MEMORY");
    }
    return (int) size;
  }

  private Value[] items() {
    Value[] array = items;
    return array != null ? array : restore();
  }

  private Value[] restore() {
    items = history.restore();
    history = null;
    edited = false;
    return items;
  }

  /** The element at an index below {@link #size}. */
  public Value get(int index) {
    return items()[index];
  }

  /** Whether it holds only text and integers, which always read as they do now. */
  public boolean isFlat() {
    Value[] array = items();
    for (int i = 0; i < size; i++) {
      if (!(array[i] instanceof Text || array[i] instanceof Int)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Value[] toArray() {
    return Values.slice(items(), 0, size);
  }

  /**
   * The elements as a call's words, which nobody may write to. It copies only an array that may yet
   * change.
   */
  public Value[] words() {
    return !owned && (!edited || size <= SMALL) && items().length == size ? items() : toArray();
  }

  /** Copies {@code count} elements from {@code start} into an array. */
  public void copyTo(int start, Value[] target, int at, int count) {
    Values.move(items(), start, target, at, count);
  }

  /** The elements from {@code start} up to {@code end}, both clamped to the list. */
  public ListValue range(int start, int end) {
    int from = Math.max(start, 0);
    int to = Math.min(end, size);
    return to <= from ? EMPTY : of(Values.slice(items(), from, to));
  }

  /**
   * The elements from {@code start} on. Those of an owned list are not copied until they are read.
   */
  public ListValue tail(int start, Dialect dialect) {
    if (!owned || size - start <= SMALL) {
      return range(start, size).builtIn(dialect);
    }
    history = History.mark(history, items, size);
    ListValue tail = new ListValue(null, size - start);
    tail.history = history.from(start);
    tail.clover = dialect == Dialect.CLF;
    return tail;
  }

  /** An update: this list with one more element. */
  public ListValue append(Value element) {
    ListValue list = owned ? this : nextVersion(1);
    Value[] array = list.items;
    if (list.size == array.length) {
      array = list.grow(checkSize(list.size + 1L));
    }
    array[list.size++] = element;
    list.views = null;
    return list;
  }

  /** An update: this list with the elements of another after it. */
  public ListValue appendAll(ListValue more) {
    int added = more.size;
    if (added == 0) {
      return this;
    }
    if (size == 0 && more.edited && more.size > SMALL) {
      // A list that is grown by being expanded into a new one can then hand its array on.
      return more.shared();
    }
    Value[] source = more.items();
    int total = checkSize((long) size + added);
    ListValue list;
    if (!edited) {
      // It is most often a call's words, which need no room to grow.
      list = new ListValue(Values.copy(items(), 0, size, total), size);
      list.owned = true;
      list.edited = true;
      list.clover = clover;
    } else {
      list = owned ? this : nextVersion(0);
    }
    if (total > list.items.length) {
      list.grow(total);
    }

    System.arraycopy(source, 0, list.items, list.size, added);
    list.size = total;
    list.views = null;
    return list;
  }

  /** An update: this list with another element at an index below {@link #size}. */
  public ListValue set(int index, Value element) {
    ListValue list = owned ? this : nextVersion(0);
    if (list.history != null) {
      list.record(index);
    }
    list.items[index] = element;
    if (list.views != null) {
      list.views = null;
    }
    return list;
  }

  /** An update: this list, which is not empty, without its last element. */
  public ListValue removeLast() {
    ListValue list = set(size - 1, null);
    list.size--;
    return list;
  }

  /** Ends ownership, so that the result of an update may be kept anywhere. */
  public ListValue shared() {
    owned = false;
    return this;
  }

  private Value[] grow(int needed) {
    items = Values.copy(items, 0, size, (int) Math.min(MAX_SIZE, Math.max(needed, size * 2L + 4)));
    history = null;
    return items;
  }

  private void record(int index) {
    if (history.isLong()) {
      items = items.clone();
      history = null;
    } else {
      history.record(index);
    }
  }

  private ListValue nextVersion(int room) {
    Value[] array = items();
    ListValue next;
    if (edited && size > SMALL) {
      next = new ListValue(array, size);
      history = History.mark(history, array, size);
      next.history = history;
      items = null;
    } else {
      next =
          new ListValue(Values.copy(array, 0, size, size + (size < SMALL ? 4 * room : room)), size);
    }
    next.owned = true;
    next.edited = true;
    next.clover = clover;
    return next;
  }

  @Override
  public ListValue builtIn(Dialect dialect) {
    boolean wanted = dialect == Dialect.CLF;
    if (clover == wanted || size == 0) {
      return this;
    }
    // Only an edited list ever writes to its array or hands it on.
    ListValue list = owned ? this : new ListValue(edited ? toArray() : items(), size);
    list.clover = wanted;
    list.views = null;
    return list;
  }

  @Override
  public @Nullable Numeric asNumberOrNull() {
    return size == 1 ? asText().asNumberOrNull() : null;
  }

  @Override
  public ListValue asList() {
    return this;
  }

  @Override
  public DictValue asDict() {
    DictValue dict = view(DictValue.class);
    if (dict == null) {
      dict = DictValue.fromPairs(this);
      remember(dict);
    }
    return dict;
  }

  @Override
  public Iterator<Value> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public Value next() {
        if (next >= size) {
          throw new NoSuchElementException();
        }
        return get(next++);
      }
    };
  }

  /** Collects the elements of a new list. */
  public static final class Builder {
    private Value[] elements;
    private int count;

    public Builder() {
      this(8);
    }

    public Builder(int expectedSize) {
      elements = new Value[expectedSize];
    }

    public Builder add(Value element) {
      makeRoom(1);
      elements[count++] = element;
      return this;
    }

    public Builder add(String element) {
      return add(Text.of(element));
    }

    public Builder addAll(ListValue list) {
      makeRoom(list.size);
      list.copyTo(0, elements, count, list.size);
      count += list.size;
      return this;
    }

    private void makeRoom(int more) {
      if (more > elements.length - count) {
        long needed = checkSize((long) count + more);
        elements =
            Values.copy(elements, 0, count, (int) Math.min(MAX_SIZE, Math.max(needed, count * 2L)));
      }
    }

    public int size() {
      return count;
    }

    public ListValue build() {
      return new ListValue(elements, count);
    }
  }
}
