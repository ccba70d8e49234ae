package org.cloverfield.stdlib.thread;

import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The {@code tsv} commands on an element that is a list. */
final class SharedLists {
  private SharedLists() {}

  static Map<String, Access.Method> methods() {
    int any = Definer.ANY;
    return Map.of(
        "lappend", new Access.Method("value ?value ...?", 1, any, SharedLists::append),
        "lindex", new Access.Method("index", 1, 1, it -> itemAt(it, false)),
        "linsert", new Access.Method("index element ?element ...?", 2, any, SharedLists::insert),
        "llength", new Access.Method("", 0, 0, it -> Int.of(it.element().items().size())),
        "lpop", new Access.Method("?index?", 0, 1, it -> itemAt(it, true)),
        "lpush", new Access.Method("element ?index?", 1, 2, SharedLists::push),
        "lrange", new Access.Method("first last", 2, 2, SharedLists::range),
        "lreplace", new Access.Method("first last ?element ...?", 2, any, SharedLists::replace),
        "lsearch", new Access.Method("?mode? pattern", 1, 2, SharedLists::search),
        "lset", new Access.Method("index ?index...? value", 2, any, SharedLists::set));
  }

  private static Value append(Access access) {
    return access.obtain().appendItems(ScriptThread.of(access.interp()), access.strings(0));
  }

  private static Value itemAt(Access access, boolean removes) {
    List<String> items = access.element().items();
    int index = access.count() == 0 ? 0 : Index.resolve(access.argument(0), items.size() - 1);
    if (index < 0 || index >= items.size()) {
      return Text.EMPTY;
    }
    return Text.of(removes ? access.element().itemsToChange().remove(index) : items.get(index));
  }

  private static Value insert(Access access) {
    return insert(access, access.argument(0), access.strings(1));
  }

  private static Value push(Access access) {
    Value index = access.count() == 2 ? access.argument(1) : Int.ZERO;
    return insert(access, index, List.of(access.argument(0).toString()));
  }

  private static Value insert(Access access, Value index, List<String> added) {
    int size = access.exists() ? access.element().items().size() : 0;
    int at = Math.clamp(Index.resolve(index, size), 0, size);
    access.obtain().itemsToChange().addAll(at, added);
    return Text.EMPTY;
  }

  /** The items from the first argument's index to the second's. */
  private static List<String> between(Access access, List<String> items) {
    int size = items.size();
    int first = Math.clamp(Index.resolve(access.argument(0), size - 1), 0, size);
    return items.subList(
        first, Math.clamp(Index.resolve(access.argument(1), size - 1) + 1L, first, size));
  }

  private static Value range(Access access) {
    return ListValue.ofStrings(between(access, access.element().items()));
  }

  private static Value replace(Access access) {
    int size = access.element().items().size();
    if (size > 0 && Index.resolve(access.argument(0), size - 1) >= size) {
      throw new ScriptError("list doesn't have element " + access.argument(0));
    }
    List<String> part = between(access, access.element().itemsToChange());
    part.clear();
    part.addAll(access.strings(2));
    return Text.EMPTY;
  }

  private static Value search(Access access) {
    String mode =
        access.count() == 1
            ? "-glob"
            : Usage.option(access.argument(0), "search mode", "-exact", "-glob", "-regexp");
    return access
        .interp()
        .invoke(
            Text.of("::lsearch"),
            Text.of(mode),
            ListValue.ofStrings(access.element().items()),
            access.argument(access.count() - 1));
  }

  private static Value set(Access access) {
    List<Value> path =
        access.count() == 2
            ? List.of(access.argument(0).asList().toArray())
            : List.of(access.words()).subList(access.start(), access.words().length - 1);
    ListValue whole = ListValue.ofStrings(access.element().items());
    Value changed = with(whole, path, access.argument(access.count() - 1));
    access.element().set(changed.toString());
    return changed;
  }

  private static Value with(Value list, List<Value> path, Value replacement) {
    if (path.isEmpty()) {
      return replacement;
    }
    Value[] items = list.asList().toArray().clone();
    int index = Index.resolve(path.getFirst(), items.length - 1);
    if (index < 0 || index >= items.length) {
      throw new ScriptError("list index out of range");
    }
    items[index] = with(items[index], path.subList(1, path.size()), replacement);
    return ListValue.of(items);
  }
}
