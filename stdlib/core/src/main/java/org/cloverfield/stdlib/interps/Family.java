package org.cloverfield.stdlib.interps;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Environment;
import org.jspecify.annotations.Nullable;

/** An interpreter's place among others: its parent, children, aliases and hidden commands. */
public final class Family implements Checkpoint.Overseer {
  private final Interp interp;
  private final Map<String, Family> children = new LinkedHashMap<>(2);
  private final HiddenCommands hidden;
  private @Nullable Family parent;
  private @Nullable CommandEntry command;
  private String name = "";
  private boolean safe;
  private boolean deleted;
  private boolean closesChildren;
  private int visitors;

  /** The setting of {@code interp debug -frame}. */
  boolean debugsFrames;

  /** The aliases defined here, by the tokens that they were given. */
  final Map<String, Alias> aliases = new LinkedHashMap<>(2);

  /** The aliases, wherever they are defined, that lead here. */
  final Set<Alias> incoming = new LinkedHashSet<>(2);

  private Family(Interp interp) {
    this.interp = interp;
    this.hidden = new HiddenCommands(interp);
  }

  public static Family of(Interp interp) {
    Family known = interp.existingService(Family.class);
    return known != null ? known : interp.service(Family.class, Family::new);
  }

  /** The interpreter at a path from another; with no path, that one. */
  static Family at(Interp interp, @Nullable Value path) {
    return of(interp).descendant(path);
  }

  public Interp interp() {
    return interp;
  }

  public boolean isSafe() {
    return safe;
  }

  void requireTrusted(String refusal) {
    if (safe) {
      throw new ScriptError(refusal, "TCL", "OPERATION", "INTERP", "UNSAFE");
    }
  }

  void markTrusted() {
    safe = false;
  }

  HiddenCommands hidden() {
    return hidden;
  }

  Collection<Family> children() {
    return children.values();
  }

  Set<String> childNames() {
    return children.keySet();
  }

  /** The interpreter at a path from this one, or null. */
  @Nullable Family find(ListValue path) {
    Family at = this;
    for (int i = 0; at != null && i < path.size(); i++) {
      at = at.children.get(path.get(i).toString());
    }
    return at;
  }

  /** The interpreter at a path from this one; with no path, this one. */
  public Family descendant(@Nullable Value path) {
    Family found = path == null ? this : find(path.asList());
    if (found == null) {
      throw new ScriptError(
          "could not find interpreter \"" + path + "\"",
          "TCL",
          "LOOKUP",
          "INTERP",
          String.valueOf(path));
    }
    return found;
  }

  /** The path from an ancestor to this interpreter, or null if it is no ancestor. */
  @Nullable ListValue pathFrom(Family ancestor) {
    if (ancestor == this) {
      return ListValue.EMPTY;
    }
    ListValue above = parent == null ? null : parent.pathFrom(ancestor);
    return above == null ? null : above.append(Text.of(name)).shared();
  }

  void createChild(String childName, boolean makeSafe) {
    if (children.containsKey(childName)) {
      throw new ScriptError(
          "interpreter named \"" + childName + "\" already exists, cannot create");
    }
    Family child = of(interp.newInterp());
    child.parent = this;
    child.name = childName;
    child.safe = safe || makeSafe;
    child.interp.setRecursionLimit(interp.recursionLimit());
    child.debugsFrames = Environment.of(interp).get("TCL_INTERP_DEBUG_FRAME") != null;
    if (child.safe) {
      Sandbox.confine(child.interp, child.hidden);
    }
    child.command = holderOf(childName).define(Names.tail(childName), new ChildCommand(child));
    children.put(childName, child);
    Supervisor supervisor = interp.existingService(Supervisor.class);
    if (supervisor != null) {
      supervisor.bequeath(child.interp);
    }
    if (!closesChildren) {
      closesChildren = true;
      interp.onClose(() -> List.copyOf(children.values()).forEach(each -> each.interp.close()));
    }
  }

  /** Where a new alias or child's command goes: a simple name is global, wherever it is given. */
  Namespace holderOf(String commandName) {
    return Names.isQualified(commandName)
        ? interp.frame().namespace().obtainHolder(commandName)
        : interp.global();
  }

  /** Runs an action in this interpreter for another, and hands back however it ends. */
  public Value visit(Interp caller, Supplier<Value> action) {
    Dialect before = interp.switchDialect(caller.dialect());
    Checkpoint.Overseer outer = Checkpoint.switchOverseer(this);
    visitors++;
    try {
      return action.get();
    } catch (ScriptError error) {
      if (caller != interp) {
        interp.recordError(error);
        error.nextCommand();
        Supervisor supervisor = interp.existingService(Supervisor.class);
        if (supervisor != null) {
          supervisor.release(error);
        }
      }
      throw error;
    } finally {
      Checkpoint.switchOverseer(outer);
      interp.switchDialect(before);
      if (--visitors == 0 && deleted) {
        tearDown();
      }
    }
  }

  @Override
  public void checkProgress() {
    if (interp.existingService(Supervisor.class) instanceof Supervisor supervisor) {
      supervisor.check(false);
    }
  }

  @Override
  public void checkHugeInteger() {
    if (interp.existingService(Supervisor.class) instanceof Supervisor supervisor
        && supervisor.hasDeadline()) {
      throw new ScriptError(
          "integer too large: under a time limit, the limit is "
              + Checkpoint.QUICK_INTEGER_BITS
              + " bits",
          "TCL",
          "LIMIT",
          "INTEGER");
    }
  }

  /** Deletes the interpreter. If it is running, its next command fails, and it goes after that. */
  void delete() {
    if (deleted) {
      return;
    }
    deleted = true;
    if (parent != null) {
      parent.children.remove(name, this);
    }
    if (command != null) {
      command.delete();
    }
    List.copyOf(children.values()).forEach(Family::delete);
    List.copyOf(incoming).forEach(Alias::delete);
    interp.addCallHook(
        (_, _) ->
            new Refusal(
                "attempt to call eval in deleted interpreter",
                "TCL",
                "IDELETE",
                "attempt to call eval in deleted interpreter"));
    if (visitors == 0) {
      tearDown();
    }
  }

  private void tearDown() {
    interp.close();
    List.copyOf(aliases.values()).forEach(Alias::delete);
    hidden.deleteAll();
    for (Namespace namespace : interp.global().madeChildren()) {
      namespace.delete();
    }
    interp.global().commands().forEach(CommandEntry::delete);
  }
}
