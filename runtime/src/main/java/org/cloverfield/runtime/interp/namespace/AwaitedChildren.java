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

  /** The names of those that have been deleted, and must not come back. */
  private @Nullable Set<String> gone;

  AwaitedChildren(
      Map<String, ? extends Consumer<Namespace>> fillers, @Nullable AwaitedChildren older) {
    this.fillers = fillers;
    this.older = older;
  }

  /** What is to fill a new child of this name, in order. It is empty if none is awaited. */
  List<Consumer<Namespace>> fillersOf(String name) {
    List<Consumer<Namespace>> before = older == null ? List.of() : older.fillersOf(name);
    Consumer<Namespace> filler = fillers.get(name);
    return filler == null || (gone != null && gone.contains(name))
        ? before
        : CommandEntry.with(before, filler);
  }

  void noteDeleted(String name) {
    if (older != null) {
      older.noteDeleted(name);
    }
    if (fillers.containsKey(name)) {
      gone = gone != null ? gone : new HashSet<>();
      gone.add(name);
    }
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
