package org.cloverfield.runtime.interp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What a command name means in a scope, cached until {@link Lookups} hears that a command with the
 * same tail has changed. Call sites keep these.
 */
public final class Lookup {
  private final Scope scope;
  private final String name;
  private final @Nullable String subcommand;
  private final @Nullable Interp absoluteIn;
  private @Nullable Command command;
  private @Nullable Value targetName;
  private @Nullable Assumption unchanged;
  private @Nullable Map<String, Lookup> subcommands;

  Lookup(Scope scope, String name, @Nullable String subcommand) {
    this.scope = scope;
    this.name = name;
    this.subcommand = subcommand;
    this.absoluteIn = Names.isAbsolute(name) ? scope.interp() : null;
  }

  /** Whether the name means the same in a scope. */
  boolean serves(Scope other) {
    return other == scope || absoluteIn == other.interp();
  }

  /** Only look-ups that find something are kept by their scope, so misses cannot pile up. */
  Lookup shared() {
    return command() == null ? this : scope.remember(name, this);
  }

  Lookup subcommand(String word) {
    if (subcommands == null) {
      subcommands = new HashMap<>();
    }
    Lookup lookup = subcommands.get(word);
    if (lookup == null) {
      lookup = new Lookup(scope, name, word);
      if (lookup.command() != null) {
        subcommands.put(word, lookup);
      }
    }
    return lookup;
  }

  public Scope scope() {
    return scope;
  }

  /** The command, or null if there is none. */
  public @Nullable Command command() {
    Command known = command;
    return known != null ? known : resolve();
  }

  /** The first word of a call to {@link #command}. */
  public Value firstWord() {
    return targetName != null ? targetName : Text.of(name);
  }

  /** Fails when the name stops meaning the command that it means now. */
  public Assumption unchanged() {
    if (unchanged == null) {
      unchanged = new Assumption();
    }
    return unchanged;
  }

  private @Nullable Command resolve() {
    Command found = search();
    if (found != null) {
      command = found;
      Lookups registry = scope.interp().lookups();
      registry.watch(Names.tail(name), this);
      if (targetName != null) {
        registry.watch(Names.tail(targetName.toString()), this);
      }
    }
    return found;
  }

  private @Nullable Command search() {
    CommandEntry entry = scope.find(name);
    Command found = entry == null ? null : scope.interp().lookups().callable(entry);
    if (subcommand == null) {
      return found;
    }
    Value target =
        found instanceof Ensemble ensemble ? ensemble.directTarget(name, subcommand) : null;
    if (target == null) {
      return null;
    }
    targetName = target;
    entry = scope.find(target.toString());
    return entry == null ? null : scope.interp().lookups().callable(entry);
  }

  /** Checks the answer after a change, and keeps it if it is the same. */
  void recheck() {
    Command before = command;
    command = null;
    if (before == null || unchanged == null || resolve() != before) {
      drop();
    }
  }

  /** Forgets the answer. The look-up still works for those who hold it. */
  void drop() {
    command = null;
    scope.forget(name, this);
    Lookups registry = scope.interp().lookups();
    registry.unwatch(Names.tail(name), this);
    if (targetName != null) {
      registry.unwatch(Names.tail(targetName.toString()), this);
    }
    if (subcommands != null) {
      List.copyOf(subcommands.values()).forEach(Lookup::drop);
      subcommands = null;
    }
    Assumption broken = unchanged;
    unchanged = null;
    if (broken != null) {
      broken.invalidate();
    }
  }
}
