package org.cloverfield.stdlib.list;

import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** The value of an {@code -index} option: the way from an element to the part that is compared. */
final class IndexPath {
  static final IndexPath WHOLE = new IndexPath(ListValue.EMPTY);

  /** Stands for the end of a list so long that no index counted from there reaches its start. */
  private static final int FAR_END = Integer.MAX_VALUE - 2;

  private final ListValue indexes;

  private IndexPath(ListValue indexes) {
    this.indexes = indexes;
  }

  static IndexPath parse(Value option) {
    ListValue indexes = option.asList();
    for (int i = 0; i < indexes.size(); i++) {
      try {
        check(indexes.get(i));
      } catch (ScriptError error) {
        throw error.addTrace("\n    (-index option item number " + i + ")");
      }
    }
    return new IndexPath(indexes);
  }

  private static void check(Value index) {
    int position = Index.resolve(index, FAR_END);
    if (position < 0 || position > FAR_END) {
      throw new ScriptError(
          "index \"" + index + "\" cannot select an element from any list",
          "TCL",
          "VALUE",
          "INDEXOUTOFRANGE");
    }
  }

  boolean isEmpty() {
    return indexes.isEmpty();
  }

  /** The position that the first index names in a group of this size; 0 if there is no index. */
  int firstIn(int size) {
    return isEmpty() ? 0 : Index.resolve(indexes.get(0), size - 1);
  }

  IndexPath rest() {
    return new IndexPath(indexes.range(1, indexes.size()));
  }

  Value select(Value element) {
    Value part = element;
    for (int i = 0; i < indexes.size(); i++) {
      ListValue list = part.asList();
      int at = Index.resolve(indexes.get(i), list.size() - 1);
      if (at < 0 || at >= list.size()) {
        throw new ScriptError(
            "element " + at + " missing from sublist \"" + part + "\"",
            "TCL",
            "OPERATION",
            "LSORT",
            "INDEXFAILED");
      }
      part = list.get(at);
    }
    return part;
  }

  /** The positions that lead from a list to the selected part of one element, or of none for -1. */
  ListValue positions(ListValue list, int position) {
    ListValue.Builder path = new ListValue.Builder().add(Int.of(position));
    Value part = position < 0 ? list : list.get(position);
    for (Value index : indexes) {
      int at = Index.resolve(index, part.asList().size() - (position < 0 ? 0 : 1));
      path.add(Int.of(at));
      part = position < 0 ? part : Lists.element(part, at);
    }
    return path.build();
  }

  static ScriptError missingValue(String option, String what) {
    return new ScriptError(
        "\"" + option + "\" option must be followed by " + what, "TCL", "ARGUMENT", "MISSING");
  }
}
