package org.cloverfield.runtime.value;

import java.util.Objects;
import org.cloverfield.runtime.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * A dict: a {@link KeyTable}. A version that has handed its table on has none until it is next
 * read. {@link Aggregate} explains ownership and versions. To walk a dict, use {@link #asList}.
 */
public final class DictValue extends Aggregate {
  public static final DictValue EMPTY = new DictValue(new KeyTable(0));

  private @Nullable KeyTable table;

  private DictValue(KeyTable table) {
    this.table = table;
    this.size = table.size();
  }

  /** A dict of what is in the table, which the caller must not use again. */
  public static DictValue of(KeyTable table) {
    return new DictValue(table);
  }

  static DictValue fromPairs(ListValue pairs) {
    if (pairs.size() % 2 != 0) {
      throw new ScriptError("missing value to go with key", "TCL", "VALUE", "DICTIONARY");
    }
    KeyTable table = new KeyTable(pairs.size() / 2);
    for (int i = 0; i < pairs.size(); i += 2) {
      table.put(pairs.get(i), pairs.get(i + 1));
    }
    DictValue dict = new DictValue(table);
    dict.clover = pairs.clover;
    return dict;
  }

  private KeyTable table() {
    KeyTable present = table;
    return present != null ? present : restore();
  }

  private KeyTable restore() {
    table = KeyTable.restore(Objects.requireNonNull(history).restore());
    history = null;
    edited = false;
    return table;
  }

  public @Nullable Value get(Value key) {
    return table().get(key);
  }

  public @Nullable Value get(String key) {
    return get(Text.of(key));
  }

  /** The value of a key, or Tcl's error for a missing one. */
  public Value require(Value key) {
    Value value = get(key);
    if (value == null) {
      throw new ScriptError(
          "key \"" + key + "\" not known in dictionary", "TCL", "LOOKUP", "DICT", key.toString());
    }
    return value;
  }

  /** An update: this dict with the key set. */
  public DictValue put(Value key, Value value) {
    return putAt(find(key), key, value);
  }

  /**
   * The entry with a key, or -1. With {@link #putAt}, it lets a key be read and set in one search.
   */
  public int find(Value key) {
    return table().find(key, key.keyCode());
  }

  /** The value of an entry that {@link #find} has just given, or null for -1. */
  public @Nullable Value valueAt(int entry) {
    return entry < 0 ? null : table().valueAt(entry);
  }

  /** The entry after this one, or -1. Start from -1. A shared dict's entries keep their numbers. */
  public int next(int entry) {
    return table().next(entry);
  }

  public Value keyAt(int entry) {
    return table().keyAt(entry);
  }

  /** As {@link #put}, given what {@link #find} has just said of the key. */
  public DictValue putAt(int found, Value key, Value value) {
    @Nullable Value[] searched = table().slots;
    DictValue dict = writable();
    KeyTable entries = dict.table();
    int entry = found < 0 || entries.slots == searched ? found : dict.find(key);
    if (entry < 0) {
      entries.add(key, key.keyCode(), value);
      dict.size++;
    } else {
      dict.record(entries, entry * 2 + 1);
      entries.slots[entry * 2 + 1] = value;
    }
    return dict;
  }

  public DictValue put(String key, Value value) {
    return put(Text.of(key), value);
  }

  /** An update: this dict without the key. */
  public DictValue remove(Value key) {
    if (find(key) < 0) {
      return this;
    }
    DictValue dict = writable();
    KeyTable entries = dict.table();
    int entry = dict.find(key);
    dict.record(entries, entry * 2);
    dict.record(entries, entry * 2 + 1);
    entries.removeAt(entry);
    dict.size--;
    return dict;
  }

  /**
   * The one key in which this differs from an older version that handed its table on, or null if
   * that is not known.
   */
  public @Nullable Value onlyKeyChangedFrom(DictValue older) {
    History log = history;
    KeyTable entries = table;
    if (log == null
        || entries == null
        || older.table != null
        || older.history != log
        || !log.covers(entries.slots)) {
      return null;
    }
    if (log.writes() == 0) {
      return size == older.size + 1 ? entries.keyAt(entries.usedSlots() / 2 - 1) : null;
    }
    if (log.writes() == 1) {
      return size == older.size ? entries.keyAt(log.firstWritten() / 2) : null;
    }
    // A removal writes the key's slot, and then the value's.
    return log.writes() == 2 && size == older.size - 1 ? log.firstOverwritten() : null;
  }

  /** Ends ownership, so that the result of an update may be kept anywhere. */
  public DictValue shared() {
    owned = false;
    return this;
  }

  private void record(KeyTable entries, int slot) {
    if (history != null && history.covers(entries.slots)) {
      history.record(slot);
    }
  }

  private DictValue writable() {
    DictValue dict = owned ? this : nextVersion();
    dict.views = null;
    History log = dict.history;
    if (log != null && (!log.covers(dict.table().slots) || log.isLong())) {
      if (log.covers(dict.table().slots)) {
        dict.table().rebuild(size + size / 2 + 2);
      }
      dict.history = null;
    }
    return dict;
  }

  private DictValue nextVersion() {
    KeyTable entries = table();
    DictValue next;
    if (edited && size > SMALL) {
      next = new DictValue(entries);
      history = History.mark(history, entries.slots, entries.usedSlots());
      next.history = history;
      table = null;
    } else {
      next = new DictValue(entries.copy(size + 2));
    }
    next.owned = true;
    next.edited = true;
    next.clover = clover;
    return next;
  }

  @Override
  public DictValue builtIn(Dialect dialect) {
    boolean wanted = dialect == Dialect.CLF;
    if (clover == wanted || size == 0) {
      return this;
    }
    // Only an edited dict ever writes to its table or hands it on.
    DictValue dict = owned ? this : new DictValue(edited ? table().copy(size) : table());
    dict.clover = wanted;
    dict.views = null;
    return dict;
  }

  @Override
  public Value[] toArray() {
    return table().toArray();
  }

  @Override
  public @Nullable Numeric asNumberOrNull() {
    return null;
  }

  @Override
  public ListValue asList() {
    ListValue pairs = view(ListValue.class);
    if (pairs == null) {
      pairs = ListValue.of(toArray()).builtIn(dialect());
      remember(pairs);
    }
    return pairs;
  }

  @Override
  public DictValue asDict() {
    return this;
  }
}
