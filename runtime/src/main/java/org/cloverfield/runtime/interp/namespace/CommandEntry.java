package org.cloverfield.runtime.interp.namespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/** A name in a namespace's table of commands. It follows its command through renames. */
public final class CommandEntry {
  /** Told of renames and deletion, as command traces are. */
  public interface Watcher {
    /** The names are fully qualified; the new one is null for a deletion. */
    void changed(String oldName, @Nullable String newName);
  }

  /** Makes commands on first use. */
  public interface Factory {
    Command create(Interp interp, int index);

    default boolean makesProcedures() {
      return false;
    }
  }

  private String name;
  private Namespace namespace;
  private @Nullable Command command;
  private @Nullable Factory factory;
  private int factoryIndex;
  private @Nullable CommandEntry importedFrom;
  private List<CommandEntry> importers = List.of();
  private List<Watcher> watchers = List.of();
  private @Nullable Command interceptor;
  private @Nullable String fullName;
  private @Nullable Text fullNameValue;

  /** Whether its namespace's table has it under its present name. */
  boolean entered;

  private @Nullable String firstName;
  private boolean dying;
  private boolean deleted;

  CommandEntry(Namespace namespace, String name) {
    this.namespace = namespace;
    this.name = name;
  }

  void hold(Command held) {
    command = held;
    held.placed(this);
  }

  void holdLazily(Factory maker, int index) {
    factory = maker;
    factoryIndex = index;
  }

  void importFrom(CommandEntry source) {
    importedFrom = source;
    source.importers = with(source.importers, this);
  }

  /** Takes over the imports of an entry that this one replaces. */
  void adoptImporters(List<CommandEntry> orphans) {
    for (CommandEntry importer : orphans) {
      if (!importer.deleted) {
        importer.importFrom(this);
      }
    }
  }

  List<CommandEntry> releaseImporters() {
    List<CommandEntry> released = importers;
    importers = List.of();
    return released;
  }

  static <T> List<T> with(List<T> list, T added) {
    if (list.isEmpty()) {
      return List.of(added);
    }
    List<T> longer = new ArrayList<>(list);
    longer.add(added);
    return longer;
  }

  public String name() {
    return name;
  }

  public Namespace namespace() {
    return namespace;
  }

  public String fullName() {
    fullName = fullName != null ? fullName : namespace.qualify(name);
    return fullName;
  }

  /**
   * The full name as a value that leads straight here, so that an object which is called by it
   * needs no {@link Lookup}.
   */
  public Text fullNameValue() {
    if (fullNameValue == null) {
      fullNameValue = Text.unshared(fullName());
      fullNameValue.remember(this);
    }
    return fullNameValue;
  }

  /**
   * The command of the entry whose own name this is, or null if it is none's or may mean another by
   * now.
   */
  public static @Nullable Command namedBy(Text name, Interp interp) {
    return name.view(CommandEntry.class) instanceof CommandEntry entry
            && entry.fullNameValue == name
            && entry.entered
            && entry.namespace.isReachable()
            && entry.namespace.interp() == interp
        ? interp.lookups().callable(entry)
        : null;
  }

  public boolean isDeleted() {
    return deleted;
  }

  /** The entry that this one was imported from, or null. */
  public @Nullable CommandEntry importedFrom() {
    return importedFrom;
  }

  /** The entry at the start of a chain of imports. */
  public CommandEntry origin() {
    return importedFrom == null ? this : importedFrom.origin();
  }

  /** The command itself; for an import, its origin's. */
  public Command command() {
    if (importedFrom != null) {
      return importedFrom.command();
    }
    if (command == null) {
      hold(Objects.requireNonNull(factory).create(namespace.interp(), factoryIndex));
    }
    return Objects.requireNonNull(command);
  }

  /** The command that this very entry holds; null for an import, or if it is yet to be made. */
  public @Nullable Command madeCommand() {
    return command;
  }

  /** The full name that it was defined under, if it has been renamed. */
  public @Nullable String firstName() {
    return firstName;
  }

  /** Whether it is a procedure or an import of one. Asking makes no lazy command. */
  public boolean isProcedure() {
    CommandEntry origin = origin();
    return origin.command != null
        ? origin.command instanceof Procedure
        : origin.factory != null && origin.factory.makesProcedures();
  }

  /** What a call runs: the interceptor if there is one, else the command. */
  public Command callable() {
    if (interceptor != null) {
      return interceptor;
    }
    return importedFrom != null ? importedFrom.callable() : command();
  }

  public @Nullable Command interceptor() {
    return interceptor;
  }

  /** Sends calls to another command, as execution traces need, or with null stops doing so. */
  public void intercept(@Nullable Command replacement) {
    interceptor = replacement;
    changed();
  }

  public List<Watcher> watchers() {
    return watchers;
  }

  public void setWatchers(List<Watcher> replacement) {
    watchers = List.copyOf(replacement);
  }

  public void addWatcher(Watcher watcher) {
    watchers = with(watchers, watcher);
  }

  /** Tells call sites that what this name does may have changed. */
  public void changed() {
    namespace.interp().lookups().changed(namespace, name);
    for (int i = 0; i < importers.size(); i++) {
      importers.get(i).changed();
    }
  }

  /** Gives the command a name that is free. Watchers run while it has both. */
  public void rename(Namespace newNamespace, String newName) {
    String oldFullName = fullName();
    firstName = firstName != null ? firstName : oldFullName;
    Namespace oldNamespace = namespace;
    String oldName = name;
    namespace = newNamespace;
    name = newName;
    fullName = null;
    fullNameValue = null;
    newNamespace.enter(this);
    if (command != null) {
      command.placed(this);
      // A procedure's code depends on its namespace, though the command is the same.
      namespace.interp().lookups().forget(oldNamespace, oldName);
      importers.forEach(
          importer -> namespace.interp().lookups().forget(importer.namespace, importer.name));
    }
    try {
      tellWatchers(oldFullName, fullName());
    } finally {
      if (oldNamespace != namespace || !oldName.equals(name)) {
        oldNamespace.remove(oldName, this);
      }
    }
  }

  /** Takes the command out of its namespace without deleting it, as {@code interp hide} does. */
  public void hide() {
    namespace.remove(name, this);
  }

  /** Puts a hidden command back, under a name that is free. */
  public void expose(String newName) {
    name = newName;
    fullName = null;
    fullNameValue = null;
    namespace.enter(this);
  }

  private void tellWatchers(String oldName, @Nullable String newName) {
    List<Watcher> told = watchers;
    for (int i = 0; i < told.size(); i++) {
      if (watchers.contains(told.get(i))) {
        told.get(i).changed(oldName, newName);
      }
    }
  }

  /** Deletes the command and its imports. */
  public void delete() {
    if (dying) {
      namespace.remove(name, this);
      return;
    }
    dying = true;
    try {
      if (!watchers.isEmpty()) {
        tellWatchers(fullName(), null);
      }
    } finally {
      watchers = List.of();
      deleted = true;
      namespace.remove(name, this);
      if (!importers.isEmpty()) {
        releaseImporters().forEach(CommandEntry::delete);
      }
      if (importedFrom != null) {
        List<CommandEntry> others = new ArrayList<>(importedFrom.importers);
        others.remove(this);
        importedFrom.importers = others;
      } else if (command != null) {
        command.deleted(namespace.interp());
      }
    }
  }
}
