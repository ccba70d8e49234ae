package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * A mutable hash table from string forms to values, in insertion order.
 *
 * <p>Entries lie in {@code slots} in the order of their insertion, key then value. Removing one
 * leaves a null key, until a rebuild closes the gaps. A small table is searched in order; a larger
 * one has an open-addressed index of entry numbers plus one. A rebuild always makes new arrays,
 * which {@link History} relies on. Keys are compared by their {@link KeyCode}s, and as text only
 * where those are not exact.
 */
@SuppressWarnings("NullAway") // A live entry's slots are never null, which the types cannot say.
public final class KeyTable {
  private static final int UNINDEXED = 8;

  @Nullable Value[] slots;
  int @Nullable [] index;
  private long[] codes;
  private int used;
  private int size;

  /** No entry before this one is live; it keeps a table that is drained from the front linear. */
  private int first;

  public KeyTable(int capacity) {
    allocate(Math.max(capacity, 2));
  }

  /** A table of the entries in an array laid out as {@code slots} is, with the same numbers. */
  static KeyTable restore(@Nullable Value[] slots) {
    KeyTable table = new KeyTable(slots.length / 2);
    for (int i = 0; i < slots.length; i += 2) {
      if (slots[i] != null) {
        table.add(slots[i], slots[i].keyCode(), slots[i + 1]);
      } else {
        table.used++;
      }
    }
    return table;
  }

  private void allocate(int capacity) {
    slots = new Value[capacity * 2];
    codes = new long[capacity];
    index = capacity <= UNINDEXED ? null : new int[Integer.highestOneBit(capacity - 1) * 4];
    used = 0;
    size = 0;
    first = 0;
  }

  public int size() {
    return size;
  }

  int usedSlots() {
    return used * 2;
  }

  private static int spread(long code) {
    return (int) (code * 0x9E37_79B9_7F4A_7C15L >>> 32) ^ (int) (code >>> 32);
  }

  /** The entry with this key and code, or -1. */
  public int find(Value key, long code) {
    int[] buckets = index;
    long[] known = codes;
    int mask = buckets == null ? 0 : buckets.length - 1;
    // One loop serves both kinds of table, so that callers inline half as much.
    for (int probe = buckets == null ? used - 1 : spread(code); ; probe--) {
      int entry = buckets == null ? probe : buckets[probe & mask] - 1;
      if (entry < 0 || (known[entry] == code && (KeyCode.isExact(code) || holds(entry, key)))) {
        return entry;
      }
    }
  }

  private boolean holds(int entry, Value key) {
    Value held = slots[entry * 2];
    return held == key || held.sameText(key);
  }

  public @Nullable Value get(Value key) {
    int entry = find(key, key.keyCode());
    return entry < 0 ? null : slots[entry * 2 + 1];
  }

  public void put(Value key, Value value) {
    long code = key.keyCode();
    int entry = find(key, code);
    if (entry < 0) {
      add(key, code, value);
    } else {
      slots[entry * 2 + 1] = value;
    }
  }

  /** Adds a key that is not there. A key that could change is replaced by its present text. */
  public void add(Value key, long code, Value value) {
    if (used == codes.length) {
      rebuild(ListValue.checkSize(size * 4L + 4) / 2);
    }
    int entry = used++;
    // A double is kept as text, since its string form depends on the precision.
    slots[entry * 2] = key instanceof Text || key instanceof Int ? key : key.asText();
    slots[entry * 2 + 1] = value;
    codes[entry] = code;
    size++;
    if (index != null) {
      addToIndex(entry);
    }
  }

  private void addToIndex(int entry) {
    int[] buckets = index;
    int mask = buckets.length - 1;
    int probe = spread(codes[entry]) & mask;
    // Taking over a removed entry's bucket keeps a key that comes and goes from leaving a trail.
    while (buckets[probe] != 0 && (size == used || codes[buckets[probe] - 1] != 0)) {
      probe = (probe - 1) & mask;
    }
    buckets[probe] = entry + 1;
  }

  /** Removes an entry. The numbers of the others may change. */
  public void removeAt(int entry) {
    slots[entry * 2] = null;
    slots[entry * 2 + 1] = null;
    codes[entry] = 0;
    size--;
    while (first < used && slots[first * 2] == null) {
      first++;
    }
    if (used > size * 4 + 16) {
      rebuild(size * 2 + 2);
    }
  }

  void rebuild(int capacity) {
    KeyTable fresh = copy(capacity);
    slots = fresh.slots;
    codes = fresh.codes;
    index = fresh.index;
    used = fresh.used;
    first = 0;
  }

  KeyTable copy(int capacity) {
    KeyTable copy = new KeyTable(capacity);
    if (size == used) {
      System.arraycopy(slots, 0, copy.slots, 0, used * 2);
      System.arraycopy(codes, 0, copy.codes, 0, used);
      copy.used = used;
      copy.size = size;
      for (int entry = 0; copy.index != null && entry < used; entry++) {
        copy.addToIndex(entry);
      }
      return copy;
    }
    for (int entry = next(-1); entry >= 0; entry = next(entry)) {
      copy.add(keyAt(entry), codes[entry], valueAt(entry));
    }
    return copy;
  }

  /** The live entry after this one, or -1. Start from -1. */
  public int next(int entry) {
    for (int candidate = Math.max(entry + 1, first); candidate < used; candidate++) {
      if (slots[candidate * 2] != null) {
        return candidate;
      }
    }
    return -1;
  }

  public Value keyAt(int entry) {
    return slots[entry * 2];
  }

  public Value valueAt(int entry) {
    return slots[entry * 2 + 1];
  }

  /** Keys and values in turn. */
  Value[] toArray() {
    if (size == used) {
      return Values.slice(slots, 0, size * 2);
    }
    Value[] pairs = new Value[size * 2];
    int count = 0;
    for (int entry = next(-1); entry >= 0; entry = next(entry)) {
      pairs[count++] = keyAt(entry);
      pairs[count++] = valueAt(entry);
    }
    return pairs;
  }
}
