package org.cloverfield.runtime.interp.namespace;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The children of a namespace that are made and filled when they are first asked for, as if they
 * had always been there. Several sets may name one child, and the oldest fills it first.
 */
final class AwaitedChildren {
  private final Map<String, ? extends Consumer<Namespace>> fillers;
  private final @Nullable AwaitedChildren older;

  /** The names that have been made, and so do not come back once they are deleted. */
  private @Nullable Set<String> arrived;

  AwaitedChildren(
      Map<String, ? extends Consumer<Namespace>> fillers,
      Set<String> present,
      @Nullable AwaitedChildren older) {
    this.fillers = fillers;
    this.older = older;
    this.arrived = present.isEmpty() ? null : new HashSet<>(present);
  }

  /**
   * What is to fill a new child of this name, in order. It is given once, and is empty for a name
   * that is not awaited.
   */
  List<Consumer<Namespace>> take(String name) {
    List<Consumer<Namespace>> before = older == null ? List.of() : older.take(name);
    Consumer<Namespace> filler = fillers.get(name);
    if (filler == null) {
      return before;
    }
    arrived = arrived != null ? arrived : new HashSet<>(2);
    return arrived.add(name) ? CommandEntry.with(before, filler) : before;
  }

  void makeAllIn(Namespace parent) {
    if (older != null) {
      older.makeAllIn(parent);
    }
    for (String name : fillers.keySet()) {
      parent.child(name);
    }
  }
}
