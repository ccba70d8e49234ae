package org.cloverfield.runtime.declare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/**
 * The built-ins of a module, as generated from its declarations. None is loaded until it is used.
 */
public abstract class BuiltinTable implements CommandEntry.Factory {
  private final List<Group> groups = new ArrayList<>();
  private final Contents global = new Contents();

  /** The commands of one namespace. */
  private static final class Group {
    final String namespace;

    /** The full name of the ensemble that they are subcommands of, or null. */
    final @Nullable String ensemble;

    final boolean options;

    /** How many of the names, from the first, are not {@link Builtin#unlisted}. */
    final int listed;

    final List<String> names;
    private volatile @Nullable List<Text> words;

    Group(
        String namespace,
        @Nullable String ensemble,
        boolean options,
        int listed,
        List<String> names) {
      this.namespace = namespace;
      this.ensemble = ensemble;
      this.options = options;
      this.listed = listed;
      this.names = names;
    }

    /** Each name and then its full name, for all interpreters to share. */
    List<Text> words() {
      List<Text> known = words;
      if (known == null) {
        known = new ArrayList<>();
        for (String name : names) {
          known.add(Text.constant(name));
          known.add(Text.constant(placed(namespace).concat("::").concat(name)));
        }
        words = known;
      }
      return known;
    }
  }

  /** What the table puts in one namespace, when that is first asked for. */
  private final class Contents implements Consumer<Namespace> {
    final Map<String, Contents> children = new LinkedHashMap<>();

    /** An ensemble has the complement of its group's number. */
    final Map<String, Integer> numbers = new LinkedHashMap<>();

    /** The full name of the ensemble of its commands, if they have one. */
    @Nullable String ensemble;

    /** The contents of the namespace with a full name. */
    Contents below(String path) {
      String name = Names.tail(path);
      if (name.isEmpty()) {
        return this;
      }
      Contents parent = below(Names.qualifiers(path));
      Contents child = parent.children.get(name);
      if (child == null) {
        child = new Contents();
        parent.children.put(name, child);
      }
      return child;
    }

    @Override
    public void accept(Namespace namespace) {
      List<Namespace> present = namespace.madeChildren();
      namespace.awaitChildren(children);
      for (Namespace child : present) {
        if (children.get(child.name()) instanceof Contents inner) {
          inner.accept(child);
        }
      }
      if (!numbers.isEmpty()) {
        namespace.supply(new Namespace.Stock(BuiltinTable.this, numbers));
      }
      if (ensemble != null) {
        namespace.onDelete(new Removal(namespace, ensemble));
      }
    }
  }

  /** An ensemble goes with its namespace. */
  private record Removal(Namespace namespace, String name) implements Namespace.DeletionHook {
    @Override
    public void namespaceDeleted() {
      Namespace holder = namespace.interp().isClosed() ? null : namespace.findHolder(name);
      CommandEntry entry = holder == null ? null : holder.command(Names.tail(name));
      if (entry != null
          && entry.command() instanceof Ensemble own
          && own.namespace() == namespace) {
        entry.delete();
      }
    }
  }

  protected BuiltinTable() {}

  protected final void group(
      String namespace,
      @Nullable String ensemble,
      boolean options,
      int first,
      int listed,
      String... names) {
    Map<String, Integer> numbers = global.below(placed(namespace)).numbers;
    for (int i = 0; i < names.length; i++) {
      numbers.put(names[i], first + i);
    }
    if (ensemble != null) {
      String name = placed(ensemble);
      global.below(placed(namespace)).ensemble = name;
      global.below(Names.qualifiers(name)).numbers.put(Names.tail(name), ~groups.size());
    }
    groups.add(new Group(namespace, ensemble, options, listed, Arrays.asList(names)));
  }

  protected abstract Command builtin(int index);

  /** Defines all the commands in an interpreter. */
  public final void install(Interp interp) {
    global.accept(interp.global());
  }

  /** Where an ensemble and its namespace are. Scripts extend TclOO's two under these names. */
  private static String placed(String declared) {
    return switch (declared) {
      case "::tcl::info::object" -> "::oo::InfoObject";
      case "::tcl::info::class" -> "::oo::InfoClass";
      default -> declared;
    };
  }

  @Override
  public final Command create(Interp interp, int index) {
    return index >= 0 ? builtin(index) : ensemble(interp, groups.get(~index));
  }

  private Ensemble ensemble(Interp interp, Group group) {
    DictValue map = DictValue.EMPTY;
    Map<String, ListValue> unlisted = new HashMap<>();
    List<Text> words = group.words();
    for (int i = 0; i < group.names.size(); i++) {
      Text target = words.get(2 * i + 1);
      if (i < group.listed) {
        map = map.put(words.get(2 * i), target);
      } else {
        unlisted.put(group.names.get(i), target.asList());
      }
    }
    for (Group inner : groups) {
      String name = inner.ensemble;
      if (name != null && Names.qualifiers(name).equals(group.namespace)) {
        map = map.put(Names.tail(name), ListValue.ofStrings(placed(name)));
      }
    }
    var settings =
        new Ensemble.Settings(
            map.shared(), ListValue.EMPTY, ListValue.EMPTY, ListValue.EMPTY, true);
    Namespace namespace = interp.global().obtain(placed(group.namespace));
    Ensemble ensemble = new Ensemble(namespace, settings).builtIn(unlisted, group.options);
    if (group.namespace.equals("::tcl::interp")) {
      // Tcl words this one's errors unlike any other's, and not quite in alphabetical order.
      List<String> order = new ArrayList<>(group.names);
      order.sort(null);
      Collections.swap(order, order.indexOf("hidden"), order.indexOf("hide"));
      Collections.swap(order, order.indexOf("invokehidden"), order.indexOf("issafe"));
      Collections.swap(order, order.indexOf("share"), order.indexOf("slaves"));
      ensemble.wordErrors("cmd", order);
    }
    return ensemble;
  }
}
