package org.cloverfield.runtime.operation;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The work of the {@code dict} subcommands that read or update one key. Null is an unset variable.
 */
public final class Dicts {
  private Dicts() {}

  private static DictValue orEmpty(@Nullable Value dict) {
    return dict == null ? DictValue.EMPTY : dict.asDict();
  }

  public static long size(Value dict) {
    return dict.asDict().size();
  }

  /**
   * The value of a key, or null. A key that cannot lead anywhere, in {@code dict exists}, is none.
   */
  public static @Nullable Value find(@Nullable Value dict, Value key) {
    if (dict instanceof DictValue known) {
      return known.get(key);
    }
    if (dict == null) {
      return null;
    }
    // An error from a delayed call or from null is not "this is no dict".
    Value whole = Indirect.unwrap(dict) instanceof Container container ? container : dict.resolve();
    Value sought = key.resolve();
    try {
      return Selectors.keyOrNull(whole, sought);
    } catch (ScriptError notADict) {
      return null;
    }
  }

  public static boolean exists(@Nullable Value dict, Value key) {
    return find(dict, key) != null;
  }

  public static Value set(@Nullable Value dict, Value key, Value value) {
    return orEmpty(dict).put(key, value);
  }

  /** An update: sets the last of the keys in the dict that the others lead to, creating dicts. */
  public static Value setPath(@Nullable Value dict, Value[] keys, Value value) {
    DictValue[] levels = new DictValue[keys.length];
    for (int depth = 0; depth < keys.length; depth++) {
      levels[depth] = orEmpty(depth == 0 ? dict : levels[depth - 1].get(keys[depth - 1]));
    }
    return rebuild(levels, keys, keys.length, value);
  }

  /** An update: removes the last of the keys from the dict that the others lead to. */
  public static Value unsetPath(@Nullable Value dict, Value[] keys) {
    int last = keys.length - 1;
    DictValue[] levels = new DictValue[keys.length];
    for (int depth = 0; depth <= last; depth++) {
      levels[depth] = orEmpty(depth == 0 ? dict : levels[depth - 1].require(keys[depth - 1]));
    }
    return rebuild(levels, keys, last, levels[last].remove(keys[last]));
  }

  private static Value rebuild(DictValue[] levels, Value[] keys, int count, Value innermost) {
    Value updated = innermost;
    for (int depth = count - 1; depth >= 0; depth--) {
      updated = levels[depth].put(keys[depth], Aggregate.share(updated));
    }
    return updated;
  }

  /** An update: what each of the first {@code count} keys leads to now prints in a dialect. */
  public static Value builtAlong(Value dict, Value[] keys, int count, Dialect dialect) {
    if (dialect == Dialect.TCL || count == 0) {
      return dict;
    }
    DictValue[] levels = new DictValue[count];
    Value inner = dict;
    for (int depth = 0; depth < count; depth++) {
      levels[depth] = inner.asDict().builtIn(dialect);
      inner = levels[depth].require(keys[depth]);
    }
    return rebuild(
        levels, keys, count, inner instanceof Aggregate built ? built.builtIn(dialect) : inner);
  }

  public static Value incr(@Nullable Value dict, Value key, Value amount) {
    DictValue entries = orEmpty(dict);
    int entry = entries.find(key);
    Value old = entries.valueAt(entry);
    return entries.putAt(
        entry,
        key,
        old == null ? Arithmetic.firstIncrement(amount) : Arithmetic.increment(old, amount));
  }

  public static Value lappend(@Nullable Value dict, Value key, Value element) {
    DictValue entries = orEmpty(dict);
    int entry = entries.find(key);
    return entries.putAt(
        entry, key, Aggregate.share(Lists.append(entries.valueAt(entry), element)));
  }

  public static Value append(@Nullable Value dict, Value key, Value tail) {
    DictValue entries = orEmpty(dict);
    int entry = entries.find(key);
    return entries.putAt(entry, key, Strings.append(entries.valueAt(entry), tail));
  }

  /** An update: gives a key a variable's value, or removes it if the variable has none. */
  public static Value putBack(Value dict, Value key, @Nullable Value value) {
    DictValue entries = dict.asDict();
    if (value == null) {
      return entries.remove(key);
    }
    int entry = entries.find(key);
    return value == entries.valueAt(entry)
        ? entries
        : entries.putAt(entry, key, Aggregate.share(value));
  }
}
