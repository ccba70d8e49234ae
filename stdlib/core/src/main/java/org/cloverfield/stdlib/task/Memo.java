package org.cloverfield.stdlib.task;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result that is kept for as long as the very objects that it was made from are the same. */
final class Memo<T> {
  private List<Object> witnesses = List.of();
  private @Nullable T result;

  T get(List<Object> current, Supplier<T> maker) {
    if (result == null || !isSame(current)) {
      result = maker.get();
      witnesses = current;
    }
    return result;
  }

  private boolean isSame(List<Object> current) {
    boolean same = current.size() == witnesses.size();
    for (int i = 0; same && i < current.size(); i++) {
      same = current.get(i) == witnesses.get(i);
    }
    return same;
  }
}
