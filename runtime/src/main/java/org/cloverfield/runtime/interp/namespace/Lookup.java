package org.cloverfield.runtime.interp.namespace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What a command name means in a scope, cached until {@link Lookups} hears of a change that could
 * alter that. Call sites keep these, and so does the text of a name.
 */
public final class Lookup {
  private final Scope scope;
  private final Interp interp;
  private final boolean absolute;

  /** The name; for a subcommand, that of its target as last found. */
  private String name;

  /** For a subcommand: the look-up of its ensemble, and its word. */
  private final @Nullable Lookup ensemble;

  private final String word;

  private @Nullable Command command;
  private @Nullable CommandEntry entry;
  private @Nullable CommandEntry plainFor;
  private @Nullable Value firstWord;
  private @Nullable Assumption unchanged;
  private @Nullable Map<String, Lookup> subcommands;

  /** Its place among those that {@link Lookups} watches for one name. */
  Lookups.@Nullable Watchers watchers;

  @Nullable Lookup previous;
  @Nullable Lookup next;

  Lookup(Scope scope, String name) {
    this(scope, name, null, "");
  }

  private Lookup(Scope scope, String name, @Nullable Lookup ensemble, String word) {
    this.scope = scope;
    this.interp = scope.interp();
    this.name = name;
    this.absolute = Names.isAbsolute(name);
    this.ensemble = ensemble;
    this.word = word;
  }

  /** Whether the name means the same in a scope. */
  boolean serves(Scope other) {
    return other == scope || (absolute && interp == other.interp());
  }

  Lookup subcommand(String subcommand) {
    Lookup known = subcommands == null ? null : subcommands.get(subcommand);
    return known != null ? known : new Lookup(scope, name, this, subcommand);
  }

  /** The command, or null if there is none. */
  public @Nullable Command command() {
    Command known = command;
    return known != null ? known : resolve();
  }

  /**
   * Whether the name denotes a command, is spelled as that one's full name, and has no wildcard.
   */
  public boolean isPlainFullName() {
    if (command() == null || entry == null) {
      return false;
    }
    if (plainFor != entry && Glob.isLiteral(name) && name.equals(entry.fullName())) {
      plainFor = entry;
    }
    return plainFor == entry;
  }

  /** The first word of a call to {@link #command}. All calls share it, and so what it remembers. */
  public Value firstWord() {
    firstWord = firstWord != null ? firstWord : Text.of(name);
    return firstWord;
  }

  /** Fails when the name stops meaning the command that it means now. */
  public Assumption unchanged() {
    if (unchanged == null) {
      unchanged = new Assumption();
    }
    return unchanged;
  }

  private @Nullable Command resolve() {
    if (ensemble != null
        && ensemble.command() == null
        && !absolute
        && scope.dialect() == Dialect.CLF) {
      return resolveInNamespace(ensemble);
    }
    if (ensemble != null) {
      firstWord =
          ensemble.command() instanceof Ensemble found
              ? found.directTarget(ensemble.name, word)
              : null;
      if (firstWord == null) {
        return null;
      }
      name = firstWord.toString();
    }
    entry = scope.find(name);
    if (entry == null) {
      return null;
    }
    command = interp.lookups().callable(entry);
    interp.lookups().watch(name, this);
    if (ensemble == null) {
      scope.remember(name, this);
    } else {
      ensemble.adopt(this);
    }
    return command;
  }

  /** Cloverfield's {@code geo area}, which holds for as long as there is no command {@code geo}. */
  private @Nullable Command resolveInNamespace(Lookup absent) {
    name = absent.name + "::" + word;
    entry = Names.isPlain(absent.name) && Names.isPlain(word) ? scope.find(name) : null;
    if (entry == null) {
      return null;
    }
    firstWord = Text.of(entry.fullName());
    command = interp.lookups().callable(entry);
    interp.lookups().watch(name, this);
    if (absent.watchers == null) {
      interp.lookups().watch(absent.name, absent);
      scope.remember(absent.name, absent);
    }
    absent.adopt(this);
    return command;
  }

  private void adopt(Lookup subcommand) {
    subcommands = subcommands != null ? subcommands : new HashMap<>();
    if (subcommands.put(subcommand.word, subcommand) instanceof Lookup rival
        && rival != subcommand) {
      rival.drop();
    }
  }

  /** Checks the answer after a change, and keeps it if it is the same. */
  void recheck() {
    Command before = command;
    release();
    if (before == null || (unchanged == null && subcommands == null) || resolve() != before) {
      drop();
    } else if (subcommands != null) {
      List.copyOf(subcommands.values()).forEach(Lookup::recheck);
    }
  }

  private void release() {
    command = null;
    entry = null;
    plainFor = null;
    interp.lookups().unwatch(this);
    if (ensemble == null) {
      scope.forget(name, this);
    } else if (ensemble.subcommands != null) {
      ensemble.subcommands.remove(word, this);
    }
  }

  /** Forgets the answer. The look-up still works for those who hold it. */
  void drop() {
    release();
    if (subcommands != null) {
      for (Lookup subcommand : List.copyOf(subcommands.values())) {
        subcommand.drop();
      }
      subcommands = null;
    }
    Assumption broken = unchanged;
    unchanged = null;
    if (broken != null) {
      broken.invalidate();
    }
  }
}
