package org.cloverfield.stdlib.interps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.Rewrite;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Lookup;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command that calls a command prefix, in its own interpreter or in another. */
public final class Alias extends Dispatcher {
  private final Family source;
  private final Family target;
  private final ListValue prefix;
  private final Scope scope;
  private final Lookup lookup;
  private String token = "";
  private @Nullable CommandEntry entry;
  private Value lastName = Text.EMPTY;
  private @Nullable Value lastHead;

  private Alias(Family source, Family target, ListValue prefix) {
    this.source = source;
    this.target = target;
    this.prefix = prefix;
    this.scope = target.interp().global().scope(source.interp().dialect());
    this.lookup = scope.lookUp(prefix.get(0).toString());
  }

  /** Defines an alias, and returns its token. */
  static Value create(Family source, String name, Family target, ListValue prefix) {
    Alias alias = new Alias(source, target, prefix);
    Namespace holder = source.holderOf(name);
    alias.refuseLoop(holder, Names.tail(name));
    holder.define(Names.tail(name), alias);
    if (target.interp().isClosed()) {
      alias.delete();
      throw new ScriptError(
          "cannot define or rename alias \"" + Names.tail(name) + "\": interpreter deleted");
    }
    // A renamed alias keeps its token, so the name may be taken.
    alias.token = name;
    while (source.aliases.putIfAbsent(alias.token, alias) != null) {
      alias.token = "::" + alias.token;
    }
    target.incoming.add(alias);
    return Text.of(name);
  }

  /** Fails if the alias would lead back to itself under this name. */
  public void refuseLoop(Namespace holder, String name) {
    List<Alias> seen = new ArrayList<>();
    Alias link = this;
    while (link != null && !seen.contains(link)) {
      seen.add(link);
      String next = link.prefix.get(0).toString();
      Namespace nextHolder = link.target.interp().global().findHolder(next);
      if (nextHolder == holder && Names.tail(next).equals(name)) {
        throw new ScriptError(
            "cannot define or rename alias \"" + name + "\": would create a loop",
            "TCL",
            "OPERATION",
            "INTERP",
            "ALIASLOOP");
      }
      CommandEntry found = nextHolder == null ? null : nextHolder.command(Names.tail(next));
      link = found != null && found.command() instanceof Alias further ? further : null;
    }
  }

  Family target() {
    return target;
  }

  /** Defines an alias within one interpreter. */
  public static void createOwn(Interp interp, String name, ListValue prefix) {
    create(Family.of(interp), name, Family.of(interp), prefix);
  }

  /** The dialect in which it finds its command. */
  public Dialect dialect() {
    return scope.dialect();
  }

  /** The command prefix, or null if that is another interpreter's. */
  public @Nullable ListValue ownPrefix() {
    return source == target ? prefix : null;
  }

  ListValue prefix() {
    return prefix;
  }

  void delete() {
    if (entry != null) {
      entry.delete();
    }
  }

  @Override
  public void placed(CommandEntry place) {
    entry = place;
  }

  @Override
  public void deleted(Interp interp) {
    source.aliases.remove(token, this);
    target.incoming.remove(this);
  }

  @Override
  public @Nullable Value dispatch(
      Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
    Value[] call = MissingCommands.splice(prefix, words, 1);
    call[0] = words[0] == lastName && lastHead != null ? lastHead : head(words);
    if (target != source) {
      Generator.needStack(generator);
      return target.visit(interp, new Crossing(call));
    }
    Command command = lookup.command();
    int depth = interp.enter();
    try {
      return command != null
          ? command.dispatch(interp, call, cache, generator)
          : MissingCommands.dispatch(scope, call, generator);
    } finally {
      interp.leave(depth);
    }
  }

  /** Not a lambda, which is slow to make until HotSpot has done its best. */
  private final class Crossing implements Supplier<Value> {
    private final Value[] call;

    Crossing(Value[] call) {
      this.call = call;
    }

    @Override
    public Value get() {
      return callAcross(call);
    }
  }

  private Value callAcross(Value[] call) {
    int depth = target.interp().enter();
    try {
      return scope.invoke(call);
    } catch (ScriptError error) {
      // The trace starts here, so the alias's call is "invoked from within".
      throw error.addTrace("");
    } finally {
      target.interp().leave(depth);
    }
  }

  /** The target's name, marked so that a usage error shows the alias. */
  private Value head(Value[] words) {
    if (lastHead == null || !Rewrite.isAlike(lastName, words[0])) {
      lastHead = Rewrite.replacing(prefix.get(0), words, 1, prefix.size());
    }
    lastName = words[0].asText();
    return lastHead;
  }
}
