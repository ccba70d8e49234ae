package org.cloverfield.runtime.interp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;

/**
 * An interpreter's live {@link Lookup}s, by the tail of their names. Creating, renaming or deleting
 * a command can only change the meaning of names with its tail, so the others keep their compiled
 * code.
 */
final class Lookups {
  /** With more look-ups than this for one tail, all are dropped, which keeps changes cheap. */
  private static final int RECHECKED = 32;

  private final Map<String, Set<Lookup>> byTail = new HashMap<>();
  private final List<Interp.CallHook> hooks = new ArrayList<>();
  private boolean spacedNames;

  /** What a call to an entry runs. */
  Command callable(CommandEntry entry) {
    Command command = entry.callable();
    for (Interp.CallHook hook : hooks) {
      command = hook.wrap(entry, command);
    }
    return command;
  }

  void addHook(Interp.CallHook hook) {
    hooks.add(hook);
    changedAll();
  }

  void removeHook(Interp.CallHook hook) {
    hooks.remove(hook);
    changedAll();
  }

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

  /** Whether a first word is a list that cannot be a command's name, so need not be printed. */
  boolean isSurelyNoCommand(Value word) {
    return word instanceof ListValue list && list.size() > 1 && (!spacedNames || !list.isPlain());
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
