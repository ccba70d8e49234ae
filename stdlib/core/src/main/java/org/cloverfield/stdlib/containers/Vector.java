package org.cloverfield.stdlib.containers;

import java.util.Arrays;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A mutable list with identity. It owns a {@link ListValue}, so a change is made in place and a
 * snapshot is that list itself. The elements begin at {@code start}: the slots before them are
 * spare, which makes adding and removing at the front as cheap as at the back.
 */
final class Vector extends Container {
  private ListValue slots;
  private int start;

  /** The last snapshot that was taken with spare slots, until there is a change. */
  private @Nullable ListValue tail;

  Vector(ListValue elements) {
    slots = elements;
  }

  int size() {
    return slots.size() - start;
  }

  @Override
  public ListValue contents() {
    if (start > 0) {
      tail = tail != null ? tail : slots.tail(start, Dialect.CLF);
      return tail;
    }
    slots = slots.builtIn(Dialect.CLF).shared();
    return slots;
  }

  @Override
  public long count() {
    return size();
  }

  @Override
  public boolean isKeyed() {
    return false;
  }

  @Override
  public boolean isMutable() {
    return true;
  }

  @Override
  public Value at(long position) {
    return slots.get(start + (int) position);
  }

  @Override
  public void store(Value key, Value value) {
    int position = position(key, 0);
    tail = null;
    slots = slots.set(start + position, value);
  }

  @Override
  public void remove(Value key) {
    int position = position(key, 0);
    remove(position, position + 1);
  }

  /** The position that an index names, which may be up to {@code beyond} past the last element. */
  int position(Value index, int beyond) {
    // Resolving may run a delayed call that changes this vector, so it comes before the size.
    Value known = index.resolve();
    int position = Index.resolve(known, size() - 1 + beyond);
    if (position < 0 || position >= size() + beyond) {
      throw Selectors.outOfRange(known, size());
    }
    return position;
  }

  void insert(int position, Value[] values) {
    tail = null;
    if (position == size()) {
      for (Value value : values) {
        slots = slots.append(value);
      }
    } else if (position == 0) {
      prepend(values);
    } else {
      replaceAll(range(0, position), ListValue.of(values), range(position, size()));
    }
  }

  private void prepend(Value[] values) {
    if (start < values.length) {
      Value[] spare = new Value[values.length + size() / 2];
      Arrays.fill(spare, Text.EMPTY);
      replaceAll(ListValue.of(spare), range(0, size()));
      start = spare.length;
    }
    for (int i = values.length - 1; i >= 0; i--) {
      slots = slots.set(--start, values[i]);
    }
  }

  /** Removes the elements from one position up to another. */
  void remove(int from, int to) {
    tail = null;
    if (to == size()) {
      for (int i = from; i < to; i++) {
        slots = slots.removeLast();
      }
    } else if (from == 0) {
      for (int i = 0; i < to; i++) {
        slots = slots.set(start++, Text.EMPTY);
      }
    } else {
      replaceAll(range(0, from), range(to, size()));
    }
    if (start > 2L * size() + 16) {
      narrow(0, size());
    }
  }

  ListValue range(int from, int to) {
    return slots.range(start + from, start + to);
  }

  void narrow(int from, int to) {
    tail = null;
    slots = range(from, to);
    start = 0;
  }

  private void replaceAll(ListValue... parts) {
    ListValue.Builder all = new ListValue.Builder(0);
    for (ListValue part : parts) {
      all.addAll(part);
    }
    slots = all.build();
    start = 0;
  }

  @Override
  public String noun() {
    return "vector";
  }
}
