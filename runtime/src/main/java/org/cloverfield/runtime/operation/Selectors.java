package org.cloverfield.runtime.operation;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Cloverfield's {@code {position}} and {@code (key)} selectors, on any container. */
public final class Selectors {
  private Selectors() {}

  public static Value position(Value whole, long position) {
    if (whole instanceof ListValue list && position >= 0 && position < list.size()) {
      return list.get((int) position);
    }
    return position(whole, Int.of(position));
  }

  public static Value position(Value whole, Value position) {
    Value element = positionOrNull(whole, position);
    if (element == null) {
      throw outOfRange(position, Lists.length(whole));
    }
    return element;
  }

  public static @Nullable Value positionOrNull(Value whole, Value position) {
    if (whole instanceof Indirect
        && Indirect.unwrap(whole) instanceof Container container
        && !container.isKeyed()) {
      long at = Index.resolveWide(position, container.count() - 1);
      return at >= 0 && at < container.count() ? container.at(at) : null;
    }
    ListValue list = whole.asList();
    int at = Index.resolve(position, list.size() - 1);
    return at >= 0 && at < list.size() ? list.get(at) : null;
  }

  public static ScriptError outOfRange(Value position, long size) {
    String elements = size == 1 ? "1 element" : size + " elements";
    return new ScriptError(
        "position \"" + position + "\" out of range: the list has " + elements,
        "TCL",
        "VALUE",
        "INDEX",
        "OUTOFRANGE");
  }

  public static Value key(Value whole, Value key) {
    Value value = keyOrNull(whole, key);
    return value != null ? value : DictValue.EMPTY.require(key);
  }

  public static @Nullable Value keyOrNull(Value whole, Value key) {
    if (whole instanceof DictValue dict) {
      return dict.get(key);
    }
    if (whole instanceof Indirect
        && Indirect.unwrap(whole) instanceof Container container
        && container.isKeyed()) {
      return container.lookUp(key);
    }
    return whole.asDict().get(key);
  }

  /** The elements from one position to another, clamped as by {@code lrange}. */
  public static Value range(Value whole, Value first, Value last) {
    if (Indirect.unwrap(whole) instanceof Container container && !container.isKeyed()) {
      long from = Math.max(0, Index.resolveWide(first, container.count() - 1));
      long to = Math.min(container.count() - 1, Index.resolveWide(last, container.count() - 1));
      Value[] elements = new Value[to < from ? 0 : ListValue.checkSize(to - from + 1)];
      for (int i = 0; i < elements.length; i++) {
        elements[i] = container.at(from + i);
      }
      return ListValue.of(elements).builtIn(Dialect.CLF);
    }
    ListValue list = whole.asList();
    int end = list.size() - 1;
    return list.range(Index.resolve(first, end), Math.min(Index.resolve(last, end), end) + 1)
        .builtIn(Dialect.CLF);
  }

  /** A key's value for {@code ??}: null if the key is missing, or what should hold it. */
  public static Value findKey(@Nullable Value whole, Value key) {
    return whole == null || isNull(whole) ? Null.VALUE : orNull(keyOrNull(whole, key));
  }

  /** As {@link #findKey}, for a position. */
  public static Value findPosition(Value whole, Value position) {
    return isNull(whole) ? Null.VALUE : orNull(positionOrNull(whole, position));
  }

  public static Value orNull(@Nullable Value found) {
    return found == null ? Null.VALUE : Aggregate.share(found);
  }

  public static boolean isNull(Value value) {
    return Indirect.unwrap(value) instanceof Null;
  }

  /** The number of a container's elements or keys. */
  public static long count(Value value) {
    Value whole = Indirect.unwrap(value);
    if (whole instanceof Container container) {
      return container.count();
    }
    return whole instanceof DictValue dict ? dict.size() : whole.asList().size();
  }

  /** An update: the list or dict with one element replaced, or with one key added. */
  public static Value with(Value whole, boolean keyed, Value selector, Value element) {
    if (keyed) {
      return whole.asDict().put(selector, element).builtIn(Dialect.CLF);
    }
    ListValue list = whole.asList();
    return list.set(existing(list, selector), element).builtIn(Dialect.CLF);
  }

  /** An update: the list or dict without one element. */
  public static Value without(Value whole, boolean keyed, Value selector) {
    if (keyed) {
      return whole.asDict().remove(selector).builtIn(Dialect.CLF);
    }
    ListValue list = whole.asList();
    int at = existing(list, selector);
    return new ListValue.Builder(list.size())
        .addAll(list.range(0, at))
        .addAll(list.range(at + 1, list.size()))
        .build()
        .builtIn(Dialect.CLF);
  }

  private static int existing(ListValue list, Value position) {
    int at = Index.resolve(position, list.size() - 1);
    if (at < 0 || at >= list.size()) {
      throw outOfRange(position, list.size());
    }
    return at;
  }
}
