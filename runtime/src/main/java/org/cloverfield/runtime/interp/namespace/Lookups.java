package org.cloverfield.runtime.interp.namespace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * An interpreter's live {@link Lookup}s, by the last two parts of their names. A command that comes
 * into reach or leaves it can only change the meaning of a name that ends in its own and its
 * namespace's, or of its bare name where that namespace is searched. All other names keep their
 * caches and their compiled code.
 */
public final class Lookups {
  /** With more look-ups than this for one name, all are dropped, which keeps changes cheap. */
  private static final int RECHECKED = 32;

  /**
   * The last two parts of a name.
   *
   * @param namespace the simple name of the last qualifier, or null if there is none
   */
  private record Ending(@Nullable String namespace, String tail) {
    // Written out, since the generated ones would put invokedynamic on the path of start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Ending ending
          && tail.equals(ending.tail)
          && Objects.equals(namespace, ending.namespace);
    }

    @Override
    public int hashCode() {
      return tail.hashCode() * 31 + Objects.hashCode(namespace);
    }
  }

  /** The look-ups with one ending, as a list that runs through them. */
  static final class Watchers {
    private final Ending ending;
    private @Nullable Lookup first;

    private Watchers(Ending ending) {
      this.ending = ending;
    }

    private void addTo(List<Lookup> found) {
      for (Lookup lookup = first; lookup != null; lookup = lookup.next) {
        found.add(lookup);
      }
    }
  }

  private final Map<Ending, Watchers> byEnding = new HashMap<>(2);
  private final List<Interp.CallHook> hooks = new ArrayList<>();
  private boolean spacedNames;

  /** What a call to an entry runs. */
  Command callable(CommandEntry entry) {
    Command command = entry.callable();
    for (int i = 0; i < hooks.size(); i++) {
      command = hooks.get(i).wrap(entry, command);
    }
    return command;
  }

  public void addHook(Interp.CallHook hook) {
    hooks.add(hook);
    changedAll();
  }

  public void removeHook(Interp.CallHook hook) {
    hooks.remove(hook);
    changedAll();
  }

  void watch(String name, Lookup lookup) {
    Ending ending = new Ending(Names.lastQualifier(name), Names.tail(name));
    Watchers watchers = byEnding.get(ending);
    if (watchers == null) {
      watchers = new Watchers(ending);
      byEnding.put(ending, watchers);
    }
    lookup.watchers = watchers;
    lookup.next = watchers.first;
    if (watchers.first != null) {
      watchers.first.previous = lookup;
    }
    watchers.first = lookup;
  }

  void unwatch(Lookup lookup) {
    Watchers watchers = lookup.watchers;
    if (watchers == null) {
      return;
    }
    if (lookup.previous != null) {
      lookup.previous.next = lookup.next;
    } else {
      watchers.first = lookup.next;
    }
    if (lookup.next != null) {
      lookup.next.previous = lookup.previous;
    }
    if (watchers.first == null) {
      byEnding.remove(watchers.ending);
    }
    lookup.watchers = null;
    lookup.previous = null;
    lookup.next = null;
  }

  /** Whether a first word is a list that cannot be a command's name, so need not be printed. */
  boolean isSurelyNoCommand(Value word) {
    return word instanceof ListValue list && list.size() > 1 && (!spacedNames || !list.isPlain());
  }

  /** Hears that a command of this name has come, gone or changed in a namespace. */
  void changed(Namespace namespace, String name) {
    spacedNames = spacedNames || name.indexOf(' ') >= 0;
    List<Lookup> affected = affectedBy(namespace, name);
    for (int i = 0; i < affected.size(); i++) {
      if (affected.size() > RECHECKED) {
        affected.get(i).drop();
      } else {
        affected.get(i).recheck();
      }
    }
  }

  /** As {@link #changed}, where the same command is not to count as the same answer. */
  void forget(Namespace namespace, String name) {
    affectedBy(namespace, name).forEach(Lookup::drop);
  }

  private List<Lookup> affectedBy(Namespace namespace, String name) {
    List<Lookup> affected = new ArrayList<>();
    if (byEnding.get(new Ending(namespace.name(), name)) instanceof Watchers qualified) {
      qualified.addTo(affected);
    }
    if (!namespace.isSearchedByOthers()) {
      namespace.collectLookups(name, affected);
    } else if (byEnding.get(new Ending(null, name)) instanceof Watchers bare) {
      bare.addTo(affected);
    }
    return affected;
  }

  void changedAll() {
    List<Lookup> all = new ArrayList<>();
    byEnding.values().forEach(watchers -> watchers.addTo(all));
    all.forEach(Lookup::recheck);
  }
}
