package org.cloverfield.runtime.interp.namespace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/** A table of commands, a table of variables, and child namespaces. */
public final class Namespace {
  /** Commands that have no entry until they are asked for. Interpreters share one stock. */
  public record Stock(CommandEntry.Factory factory, Map<String, Integer> numbers) {}

  /** Told when deletion starts, while the namespace is still whole. */
  public interface DeletionHook {
    void namespaceDeleted();
  }

  private final Interp interp;
  private final @Nullable Namespace parent;
  private final String name;
  private @Nullable String fullName;
  private Map<String, Namespace> children = Map.of();

  private @Nullable AwaitedChildren awaited;
  private @Nullable Value fullNameValue;
  private boolean reachable;
  private boolean indexed;
  private final boolean parenthesized;
  private final CommandTable commands = new CommandTable(this);
  private final VarTable variables = VarTable.of(this);
  private @Nullable Assumption inReach;
  private @Nullable Assumption noNewDescendants;
  private final @Nullable Scope[] scopes = new Scope[2];
  private List<Namespace> path = List.of();
  private Exports exports = Exports.NONE;
  private List<DeletionHook> deletionHooks = List.of();
  private @Nullable ListValue unknownHandler;
  private Namespace commandSource = this;
  private @Nullable Namespace followed;
  private boolean searchedByOthers;
  private long exportChanges;
  private boolean countsExportChanges;

  private boolean model;
  private boolean dying;

  /** How many frames are running in it, counting those under an uplevel or in a coroutine. */
  public int occupants;

  private boolean deleted;

  public Namespace(Interp interp, @Nullable Namespace parent, String name) {
    this.interp = interp;
    this.parent = parent;
    this.name = name;
    this.searchedByOthers = parent == null || (parent.parent == null && name.equals("clover"));
    this.reachable = parent == null;
    this.parenthesized = name.indexOf('(') >= 0 || (parent != null && parent.parenthesized);
  }

  public Interp interp() {
    return interp;
  }

  public @Nullable Namespace parent() {
    return parent;
  }

  public String name() {
    return name;
  }

  public String fullName() {
    if (fullName == null) {
      fullName = parent == null ? "::" : parent.qualify(name);
    }
    return fullName;
  }

  /** The full name as one value for all who ask, so that it can remember where it leads. */
  public Value fullNameValue() {
    if (fullNameValue == null) {
      fullNameValue = Text.of(fullName());
    }
    return fullNameValue;
  }

  /** The full name of a member. */
  public String qualify(String member) {
    return parent == null ? "::".concat(member) : fullName() + "::" + member;
  }

  public List<Namespace> children() {
    if (awaited != null) {
      awaited.makeAllIn(this);
    }
    return madeChildren();
  }

  /** The children, less those that are awaited still. */
  public List<Namespace> madeChildren() {
    return children.isEmpty() ? List.of() : List.copyOf(children.values());
  }

  /** The namespace that a name denotes, starting here unless it is absolute. */
  public @Nullable Namespace find(String namespaceName) {
    Namespace found =
        Names.isAbsolute(namespaceName) ? interp.namespacesByName.get(namespaceName) : null;
    if (found == null) {
      found = walk(namespaceName, false);
      if (found != null && found.reachable && !found.indexed && Names.isAbsolute(namespaceName)) {
        found.indexed = true;
        interp.namespacesByName.put(found.fullName(), found);
      }
    }
    return found;
  }

  /** As {@link #find}, for a name that keeps the answer if it is absolute. */
  public @Nullable Namespace find(Text namespaceName) {
    Namespace known = namespaceName.view(Namespace.class);
    if (known != null && known.reachable && known.interp == interp) {
      return known;
    }
    String text = namespaceName.toString();
    Namespace found = find(text);
    if (found != null && Names.isAbsolute(text)) {
      namespaceName.remember(found);
    }
    return found;
  }

  /** Whether its full name still leads to it. */
  public boolean isReachable() {
    return reachable;
  }

  /** Whether its full name has a parenthesis, and so may read as an array's. */
  boolean hasParenthesis() {
    return parenthesized;
  }

  /** Fails when it stops being reachable. */
  Assumption inReach() {
    inReach = inReach != null ? inReach : new Assumption();
    return inReach;
  }

  /** Fails when a namespace is made below it, which a relative name may come to mean. */
  Assumption noNewDescendants() {
    noNewDescendants = noNewDescendants != null ? noNewDescendants : new Assumption();
    return noNewDescendants;
  }

  /** Whether code in other namespaces may find its commands by their bare names. */
  boolean isSearchedByOthers() {
    return searchedByOthers;
  }

  void noteSearchedByOthers() {
    searchedByOthers = true;
  }

  /** Adds the look-ups that its own code has made of one name, or with null of any. */
  void collectLookups(@Nullable String commandName, List<Lookup> found) {
    for (Scope scope : scopes) {
      if (scope != null) {
        scope.collect(commandName, found);
      }
    }
  }

  private List<Lookup> lookups() {
    if (scopes[0] == null && scopes[1] == null) {
      return List.of();
    }
    List<Lookup> all = new ArrayList<>();
    collectLookups(null, all);
    return all;
  }

  /** As {@link #find}, creating what is missing. */
  public Namespace obtain(String namespaceName) {
    return Objects.requireNonNull(walk(namespaceName, true));
  }

  /** The namespace that holds a member with this possibly qualified name, starting here. */
  public @Nullable Namespace findHolder(String member) {
    int tail = Names.tailStart(member);
    return tail == 0 ? this : tail == 2 ? interp.global() : find(member.substring(0, tail - 2));
  }

  /** As {@link #findHolder}, creating what is missing. */
  public Namespace obtainHolder(String member) {
    return obtain(member.substring(0, Names.tailStart(member)));
  }

  private @Nullable Namespace walk(String namespaceName, boolean create) {
    Namespace at = namespaceName.startsWith("::") ? interp.global() : this;
    int start = 0;
    while (at != null && start < namespaceName.length()) {
      int end = namespaceName.indexOf("::", start);
      end = end < 0 ? namespaceName.length() : end;
      if (end > start) {
        String part = namespaceName.substring(start, end);
        Namespace child = at.child(part);
        at = child == null && create ? at.addChild(part) : child;
      }
      start = end;
      while (start < namespaceName.length() && namespaceName.charAt(start) == ':') {
        start++;
      }
    }
    return at;
  }

  /** The namespace inside this one with a simple name, or null. */
  public @Nullable Namespace child(String childName) {
    Namespace child = children.get(childName);
    return child != null || awaited == null
        ? child
        : arrive(childName, awaited.fillersOf(childName));
  }

  private @Nullable Namespace arrive(String childName, List<Consumer<Namespace>> fillers) {
    if (fillers.isEmpty()) {
      return null;
    }
    Namespace child = newChild(childName);
    for (Consumer<Namespace> filler : fillers) {
      filler.accept(child);
    }
    return child;
  }

  /**
   * Has children made and filled on first use. Those that are made already are left alone. The map
   * may be shared, and a filler must run no script.
   */
  public void awaitChildren(Map<String, ? extends Consumer<Namespace>> fillers) {
    if (!fillers.isEmpty()) {
      awaited = new AwaitedChildren(fillers, awaited);
      noteNewChild();
    }
  }

  private Namespace newChild(String childName) {
    Namespace child = new Namespace(interp, this, childName);
    children = children.isEmpty() ? new LinkedHashMap<>(2) : children;
    children.put(childName, child);
    child.reachable = reachable;
    return child;
  }

  /** Makes a namespace inside this one, with a simple name that is free. */
  public Namespace addChild(String childName) {
    Namespace child = newChild(childName);
    noteNewChild();
    return child;
  }

  private void noteNewChild() {
    commandSource = this;
    for (Namespace above = this; above != null; above = above.parent) {
      if (above.noNewDescendants != null) {
        above.noNewDescendants.invalidate();
        above.noNewDescendants = null;
      }
    }
  }

  /** This namespace's own command of that simple name. */
  public @Nullable CommandEntry command(String commandName) {
    return commands.get(commandName);
  }

  /** Gives it some commands. For its first, that takes constant time and space. */
  public void supply(Stock added) {
    boolean inUse = hasCommands();
    commands.supply(added);
    if (inUse) {
      added.numbers().keySet().forEach(commandName -> interp.lookups().changed(this, commandName));
    }
  }

  /** As {@link #supply}, for procedures whose names no code has looked for yet. */
  public void inherit(Stock procedures) {
    commands.inherit(procedures);
  }

  public boolean hasCommands() {
    return !commands.isEmpty();
  }

  /** The commands, less some built-in ones that nothing has asked for. */
  public List<CommandEntry> enteredCommands() {
    commands.enterInherited();
    return commands.entered();
  }

  public List<CommandEntry> commands() {
    return commands.all();
  }

  /** A number that changes whenever the set of exported commands may have. */
  public long exportChanges() {
    countsExportChanges = true;
    return exportChanges;
  }

  private void noteIfExported(String commandName) {
    exportChanges += countsExportChanges && isExported(commandName) ? 1 : 0;
  }

  /** Defines a command. One of the same name is deleted, and its imports pass to the new one. */
  public CommandEntry define(String commandName, Command command) {
    CommandEntry entry = new CommandEntry(this, commandName);
    entry.hold(command);
    boolean wasDying = dying;
    replaceWith(entry);
    // A trace on the old command may have deleted the namespace, which is then made again.
    return dying && !wasDying
        ? interp.global().obtain(fullName()).define(commandName, command)
        : entry;
  }

  /** Defines a command that is made when it is first used. The name must be free. */
  public void defineLazily(String commandName, CommandEntry.Factory factory, int index) {
    CommandEntry entry = new CommandEntry(this, commandName);
    entry.holdLazily(factory, index);
    enter(entry);
  }

  /** Defines an import of another command. */
  public CommandEntry defineImport(String commandName, CommandEntry source) {
    CommandEntry entry = new CommandEntry(this, commandName);
    entry.importFrom(source);
    return replaceWith(entry);
  }

  private CommandEntry replaceWith(CommandEntry entry) {
    // A delete trace may define the name again.
    for (CommandEntry old = command(entry.name()); old != null; old = command(entry.name())) {
      List<CommandEntry> importers = old.releaseImporters();
      old.delete();
      entry.adoptImporters(importers);
    }
    enter(entry);
    return entry;
  }

  void enter(CommandEntry entry) {
    commands.put(entry);
    entry.entered = true;
    noteIfExported(entry.name());
    commandSource = this;
    entry.changed();
    shadowInModel(entry.name());
  }

  /** Code that is still running with the model's commands must find this one's in their place. */
  private void shadowInModel(String commandName) {
    if (followed != null
        && followed.command(commandName) == null
        && followed.scope(Dialect.CLF).find(commandName) != null) {
      followed.define(commandName, new MissingCommands.FoundFromFrame());
    }
  }

  void remove(String commandName, CommandEntry entry) {

    if (commands.remove(commandName, entry)) {
      entry.entered &= entry.namespace() != this || !entry.name().equals(commandName);
      noteIfExported(commandName);
      commandSource = this;
      interp.lookups().changed(this, commandName);
    }
  }

  /**
   * Says that command names mean here what they mean in a model, so that many alike namespaces,
   * such as objects', share compiled code. It holds until this one's commands or path change.
   */
  public void findCommandsAsIn(Namespace alike) {
    commandSource = alike;
    followed = alike;
    alike.model = true;
  }

  /**
   * If it has nothing that could give a command's name a meaning of its own, makes it follow the
   * model of all such.
   */
  public void shareCodeIfBlank() {
    if (followed == null
        && parent != null
        && !dying
        && scopes[0] == null
        && scopes[1] == null
        && path.isEmpty()
        && children.isEmpty()
        && awaited == null
        && !hasCommands()) {
      findCommandsAsIn(interp.blankModel());
    }
  }

  /** Whether code prepared for this namespace may run in others. */
  public boolean isModel() {
    return model;
  }

  /** Whether this namespace was ever told to find its commands as another does. */
  boolean hasFollowed(Namespace other) {
    return followed == other;
  }

  /** A namespace that no name leads to, to serve as a model. */
  public Namespace newModel() {
    return new Namespace(interp, this, "model");
  }

  /** This namespace, or the model given to {@link #findCommandsAsIn}. */
  public Namespace commandSource() {
    return commandSource;
  }

  /** Where code of a dialect that runs in this namespace finds its commands. */
  public Scope scope(Dialect dialect) {
    Scope scope = scopes[dialect.ordinal()];
    if (scope == null) {
      scope = new Scope(this, dialect, List.of());
      scopes[dialect.ordinal()] = scope;
    }
    return scope;
  }

  /** The scope for a script: a literal keeps its dialect, and the {@code using}s around it. */
  public Scope scopeFor(Value script, Dialect callerDialect) {
    Origin origin = script.origin();
    if (origin == null) {
      return scope(callerDialect);
    }
    Scope scope = scope(origin.dialect());
    return origin.home() instanceof Scope written ? scope.withUsingsOf(written) : scope;
  }

  public List<Namespace> path() {
    return path;
  }

  public void setPath(List<Namespace> namespaces) {
    for (int i = 0; i < namespaces.size(); i++) {
      Namespace added = namespaces.get(i);
      added.searchedByOthers = true;
      if (followed != null && !path.contains(added)) {
        added.commands().forEach(entry -> shadowInModel(entry.name()));
      }
    }
    path = List.copyOf(namespaces);
    commandSource = this;
    for (Lookup lookup : lookups()) {
      lookup.recheck();
    }
  }

  public List<String> exports() {
    return exports.patterns();
  }

  public void setExports(List<String> patterns) {
    exports = Exports.of(patterns);
    exportChanges++;
  }

  public boolean isExported(String commandName) {
    return exports.includes(commandName);
  }

  /** What {@code namespace unknown} set, or null. */
  public @Nullable ListValue unknownHandler() {
    return unknownHandler;
  }

  public void setUnknownHandler(@Nullable ListValue handler) {
    unknownHandler = handler;
  }

  public VarTable variables() {
    return variables;
  }

  /**
   * The variable that a name denotes in this namespace's code, now and later: its own, or else a
   * global one.
   */
  public Var variable(Value variableName) {
    Var own = variables.get(variableName);
    if (own != null && parent == null) {
      return own;
    }
    // Once this namespace's own is unset, the name may denote a global one.
    Var named = variableByName(variableName);
    if (own != null) {
      named.settleOn(own);
    }
    return named;
  }

  /** As {@link #variable}, but looks nothing up until it is used. */
  public Var variableByName(Value variableName) {
    return Var.byName(variableName, new VariableResolver(this));
  }

  public void onDelete(DeletionHook hook) {
    deletionHooks = CommandEntry.with(deletionHooks, hook);
  }

  /** Whether it has been deleted, though code may still be running in it. */
  public boolean isDying() {
    return dying;
  }

  public void vacate() {
    if (--occupants == 0 && dying && !deleted) {
      tearDown();
    }
  }

  /** Deletes the namespace. If code is running in it, its contents last until that code ends. */
  public void delete() {
    List<DeletionHook> hooks = deletionHooks;
    deletionHooks = List.of();
    for (int i = 0; i < hooks.size(); i++) {
      hooks.get(i).namespaceDeleted();
    }
    if (dying) {
      return;
    }
    if (occupants > 0) {
      // Its own coroutines would otherwise keep it for ever.
      for (CommandEntry entry : commands()) {
        if (!entry.isDeleted() && entry.command() instanceof Coroutine) {
          entry.delete();
        }
      }
      if (dying) {
        return;
      }
    }
    dying = true;
    unknownHandler = null;
    if (parent != null && occupants > 0) {
      unlink();
    } else {
      tearDown();
    }
  }

  private void unlink() {
    if (parent != null && !parent.children.isEmpty() && parent.children.remove(name, this)) {
      if (parent.awaited != null) {
        parent.awaited.noteDeleted(name);
      }
      leaveReach();
    }
  }

  /** Ends every cache of a name that led to this namespace, or through it. */
  private void leaveReach() {
    reachable = false;
    if (indexed) {
      interp.namespacesByName.remove(fullName(), this);
    }
    if (inReach != null) {
      inReach.invalidate();
    }
    for (Namespace child : madeChildren()) {
      child.leaveReach();
    }
    for (CommandEntry entry : commands.entered()) {
      interp.lookups().changed(this, entry.name());
    }
  }

  void tearDown() {
    deleted = true;
    variables.destroy(variables.isPlain() ? Text.EMPTY : Text.of(qualify("")));
    commands.deleteAll();
    unlink();
    awaited = null;
    for (Namespace child : madeChildren()) {
      child.delete();
      child.unlink();
    }
    for (Lookup lookup : lookups()) {
      lookup.drop();
    }

    if (parent == null) {
      dying = false;
      deleted = false;
    }
  }
}
