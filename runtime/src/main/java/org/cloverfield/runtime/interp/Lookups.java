package org.cloverfield.runtime.interp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An interpreter's live {@link Lookup}s, by the tail of their names. Creating, renaming or deleting
 * a command can only change the meaning of names with its tail, so the others keep their compiled
 * code.
 */
final class Lookups {
  /** With more look-ups than this for one tail, all are dropped, which keeps changes cheap. */
  private static final int RECHECKED = 32;

  private final Map<String, Set<Lookup>> byTail = new HashMap<>();
  private boolean spacedNames;

  void watch(String tail, Lookup lookup) {
    Set<Lookup> watching = byTail.get(tail);
    if (watching == null) {
      watching = HashSet.newHashSet(1);
      byTail.put(tail, watching);
    }
    watching.add(lookup);
  }

  void unwatch(String tail, Lookup lookup) {
    Set<Lookup> watching = byTail.get(tail);
    if (watching != null && watching.remove(lookup) && watching.isEmpty()) {
      byTail.remove(tail);
    }
  }

  /** Whether any command has ever had a space in its name. */
  boolean hasSpacedNames() {
    return spacedNames;
  }

  void changed(String tail) {
    spacedNames |= tail.indexOf(' ') >= 0;
    Set<Lookup> watching = byTail.remove(tail);
    if (watching != null) {
      for (Lookup lookup : watching) {
        if (watching.size() > RECHECKED) {
          lookup.drop();
        } else {
          lookup.recheck();
        }
      }
    }
  }

  void forget(String tail) {
    Set<Lookup> watching = byTail.remove(tail);
    if (watching != null) {
      watching.forEach(Lookup::drop);
    }
  }

  void changedIn(Namespace namespace) {
    for (Lookup lookup : all()) {
      if (lookup.scope().namespace() == namespace) {
        lookup.recheck();
      }
    }
  }

  void changedAll() {
    all().forEach(Lookup::recheck);
  }

  private List<Lookup> all() {
    List<Lookup> all = new ArrayList<>();
    byTail.values().forEach(all::addAll);
    return all;
  }
}
