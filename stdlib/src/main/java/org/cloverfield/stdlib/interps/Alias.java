package org.cloverfield.stdlib.interps;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.CommandEntry;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lookup;
import org.cloverfield.runtime.interp.MissingCommands;
import org.cloverfield.runtime.interp.Names;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Rewrite;
import org.cloverfield.runtime.interp.TailCallingCommand;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command that calls a command prefix, in its own interpreter or in another. */
public final class Alias extends TailCallingCommand {
  private final Family source;
  private final Family target;
  private final ListValue prefix;
  private final Lookup lookup;
  private String token = "";
  private @Nullable CommandEntry entry;
  private String lastName = "";
  private @Nullable Value lastHead;

  private Alias(Family source, Family target, ListValue prefix) {
    this.source = source;
    this.target = target;
    this.prefix = prefix;
    this.lookup =
        target.interp().global().scope(source.interp().dialect()).lookUp(prefix.get(0).toString());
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
    Set<Alias> seen = new HashSet<>();
    Alias link = this;
    while (link != null && seen.add(link)) {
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
    return lookup.scope().dialect();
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
  protected void placed(CommandEntry place) {
    entry = place;
  }

  @Override
  protected void deleted(Interp interp) {
    source.aliases.remove(token, this);
    target.incoming.remove(this);
  }

  @Override
  public @Nullable Value invokeInTail(Interp interp, Value[] words) {
    Value[] call = MissingCommands.splice(prefix, words, 1);
    call[0] = head(words);
    Command command = target == source ? lookup.command() : null;
    if (command == null || !command.isTransparent()) {
      interp.frameUses++;
    }
    if (target != source) {
      return target.visit(interp, () -> callAcross(call));
    }
    int depth = interp.enter();
    try {
      return command != null
          ? command.invokeInTail(interp, call)
          : MissingCommands.invoke(lookup.scope(), call);
    } finally {
      interp.leave(depth);
    }
  }

  @Override
  public boolean isTransparent() {
    return target == source;
  }

  @Override
  public Value invokeFrameless(
      Interp interp, Value[] words, @Nullable CallContext caller, int depth) {
    Command command = target == source ? lookup.command() : null;
    if (command == null) {
      throw FramesNeeded.REFUSAL;
    }
    Value[] call = MissingCommands.splice(prefix, words, 1);
    call[0] = head(words);
    return command.invokeFrameless(interp, call, caller, interp.deeper(depth));
  }

  private Value callAcross(Value[] call) {
    int depth = target.interp().enter();
    try {
      return lookup.scope().invoke(call);
    } catch (ScriptError error) {
      // The trace starts here, so the alias's call is "invoked from within".
      throw error.addTrace("");
    } finally {
      target.interp().leave(depth);
    }
  }

  /** The target's name, marked so that a usage error shows the alias. */
  private Value head(Value[] words) {
    if (words[0].view(Rewrite.class) != null) {
      return Rewrite.replacing(prefix.get(0), words, 1, prefix.size());
    }
    String name = words[0].toString();
    if (lastHead == null || !name.equals(lastName)) {
      lastName = name;
      lastHead = Rewrite.mark(prefix.get(0), List.of(name), prefix.size());
    }
    return lastHead;
  }
}
