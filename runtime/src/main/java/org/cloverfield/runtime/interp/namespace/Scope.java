package org.cloverfield.runtime.interp.namespace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.OwnCommand;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Where code finds its commands: the namespaces of any {@code using} around it, its own namespace,
 * that one's path, the global namespace, and for Cloverfield {@code ::clover}.
 */
public final class Scope implements Origin.Home {
  private final Namespace namespace;
  private final Dialect dialect;
  private final List<Namespace> usings;
  private final Map<String, Lookup> lookups = new HashMap<>(2);

  /** Look-ups that their holders have used again after another took their place in the map. */
  private @Nullable Set<Lookup> strays;

  private @Nullable Map<List<Namespace>, Scope> variants;

  Scope(Namespace namespace, Dialect dialect, List<Namespace> usings) {
    this.namespace = namespace;
    this.dialect = dialect;
    this.usings = usings;
    usings.forEach(Namespace::noteSearchedByOthers);
  }

  public Interp interp() {
    return namespace.interp();
  }

  public Namespace namespace() {
    return namespace;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** This scope with another namespace searched before all others. */
  public Scope using(Namespace first) {
    List<Namespace> longer = new ArrayList<>(usings);
    longer.remove(first);
    longer.addFirst(first);
    return namespace.scope(dialect).variant(longer);
  }

  public Scope withUsingsOf(Scope other) {
    return other.usings.isEmpty() || other.interp() != interp() ? this : variant(other.usings);
  }

  private Scope variant(List<Namespace> wanted) {
    if (variants == null) {
      variants = new HashMap<>();
    }
    return variants.computeIfAbsent(wanted, key -> new Scope(namespace, dialect, key));
  }

  /** The entry that a name denotes now. */
  public @Nullable CommandEntry find(String name) {
    Namespace global = interp().global();
    if (name.startsWith("::")) {
      return findIn(global, name);
    }
    for (Namespace first : usings) {
      CommandEntry entry = findIn(first, name);
      if (entry != null) {
        return entry;
      }
    }
    CommandEntry entry = findIn(namespace, name);
    for (Namespace onPath : namespace.path()) {
      entry = entry != null || onPath.isDying() ? entry : findIn(onPath, name);
    }
    entry = entry != null ? entry : findIn(global, name);
    return entry != null || dialect == Dialect.TCL
        ? entry
        : findIn(
            global, name.equals("tcl::mathfunc::isnull") ? "clover::isnull" : "clover::" + name);
  }

  private static @Nullable CommandEntry findIn(Namespace start, String name) {
    if (!Names.isQualified(name)) {
      return start.command(name);
    }
    Namespace holder = start.findHolder(name);
    return holder == null ? null : holder.command(Names.tail(name));
  }

  /** The cached answer to {@link #find}. */
  public Lookup lookUp(String name) {
    Scope keeper = Names.isAbsolute(name) ? interp().global().scope(Dialect.TCL) : this;
    Lookup lookup = keeper.lookups.get(name);
    return lookup != null ? lookup : new Lookup(keeper, name);
  }

  /** What an ensemble's subcommand leads to, if that is one command that needs no more words. */
  public Lookup lookUp(String ensemble, String subcommand) {
    Lookup lookup = lookUp(ensemble);
    return lookup.subcommand(subcommand);
  }

  /** Only look-ups that have found something are kept, so misses cannot pile up. */
  void remember(String name, Lookup lookup) {
    if (lookups.putIfAbsent(name, lookup) instanceof Lookup other && other != lookup) {
      strays = strays != null ? strays : new HashSet<>();
      strays.add(lookup);
    }
  }

  void forget(String name, Lookup lookup) {
    if (!lookups.remove(name, lookup) && strays != null) {
      strays.remove(lookup);
    }
  }

  /** Adds its look-ups of one name, or with null of all, and those of its variants. */
  void collect(@Nullable String name, List<Lookup> found) {
    if (name == null) {
      found.addAll(lookups.values());
    } else if (lookups.get(name) instanceof Lookup named) {
      found.add(named);
    }
    if (strays != null) {
      found.addAll(strays);
    }
    if (variants != null) {
      for (Scope variant : variants.values()) {
        variant.collect(name, found);
      }
    }
  }

  /** As {@link #lookUp(String)}, for a name that keeps the answer. */
  public Lookup lookUp(Text name) {
    Lookup known = name.view(Lookup.class);
    return known != null && known.serves(this) ? known : lookUpAnew(name);
  }

  private Lookup lookUpAnew(Text name) {
    Lookup found = lookUp(name.toString());
    name.remember(found);
    return found;
  }

  /** The command that a call's first word names, or null. */
  public @Nullable Command resolve(Value name) {
    if (name instanceof Text text) {
      Command named = CommandEntry.namedBy(text, interp());
      return named != null ? named : lookUp(text).command();
    }
    if (Indirect.unwrap(name) instanceof OwnCommand own) {
      return own.command();
    }
    if (dialect == Dialect.CLF && interp().lookups().isSurelyNoCommand(name)) {
      return null;
    }
    return lookUp(name.toString()).command();
  }

  /** Runs one command, given its words. */
  public Value invoke(Value[] words) {
    return words.length == 0 ? Text.EMPTY : interp().pending.settle(dispatch(words, null, null));
  }

  /** Finds the command for some words, and calls it as {@link Command#dispatch} says. */
  public @Nullable Value dispatch(
      Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
    Command command = resolve(words[0]);
    return command != null
        ? command.dispatch(interp(), words, cache, generator)
        : MissingCommands.dispatch(this, words, generator);
  }

  @Override
  public Value runDelayed(Value[] words) {
    return runAtTop(words, "delayed call");
  }

  /**
   * Runs a command at the top level of this namespace, out of sight of every frame.
   *
   * @param note what an error's trace calls it
   */
  public Value runAtTop(Value[] words, String note) {
    Interp interp = interp();

    interp.refuseInFunction();
    Frame top = interp.globalFrame();
    int depth = interp.enter();
    Frame caller =
        interp.switchFrame(
            namespace == interp.global() ? top : new Frame(top, namespace, words, null));
    Dialect callerDialect = interp.switchDialect(dialect);
    try {
      return invoke(words);
    } catch (ControlFlow flow) {
      if (flow.code() != Unwind.RETURN) {
        throw flow.unhandled();
      }
      return flow.result();
    } catch (ScriptError error) {
      error.logCommand(ListValue.of(words).toString(), 1, dialect);
      throw error.addTrace("\n    (" + note + ")");
    } finally {
      interp.leave(depth);
      interp.switchFrame(caller);
      interp.switchDialect(callerDialect);
    }
  }
}
