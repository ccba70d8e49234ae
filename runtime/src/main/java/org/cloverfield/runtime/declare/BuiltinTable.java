package org.cloverfield.runtime.declare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.jspecify.annotations.Nullable;

/**
 * The built-ins of a module, as generated from its declarations. None is loaded until it is used.
 */
public abstract class BuiltinTable implements CommandEntry.Factory {
  private final List<Group> groups = new ArrayList<>();

  /**
   * The commands of one namespace.
   *
   * @param ensemble the full name of the ensemble that they are subcommands of, or null
   * @param listed how many of the names, from the first, are not {@link Builtin#unlisted}
   */
  private record Group(
      String namespace,
      @Nullable String ensemble,
      boolean options,
      int listed,
      List<String> names,
      Namespace.Stock stock) {}

  protected BuiltinTable() {}

  protected final void group(
      String namespace,
      @Nullable String ensemble,
      boolean options,
      int first,
      int listed,
      String... names) {
    Map<String, Integer> numbers = LinkedHashMap.newLinkedHashMap(names.length);
    for (int i = 0; i < names.length; i++) {
      numbers.put(names[i], first + i);
    }
    Namespace.Stock stock = new Namespace.Stock(this, numbers);
    groups.add(new Group(namespace, ensemble, options, listed, Arrays.asList(names), stock));
  }

  /** Defines all the commands in an interpreter. */
  public final void install(Interp interp) {
    CommandEntry.Factory ensembles = new Ensembles(interp);
    for (int number = 0; number < groups.size(); number++) {
      Group group = groups.get(number);
      interp.global().obtain(placed(group.namespace())).supply(group.stock());
      String ensemble = group.ensemble();
      if (ensemble != null) {
        String name = placed(ensemble);
        interp.global().obtainHolder(name).defineLazily(Names.tail(name), ensembles, number);
      }
    }
  }

  /** Where an ensemble and its namespace are. Scripts extend TclOO's two under these names. */
  private static String placed(String declared) {
    return switch (declared) {
      case "::tcl::info::object" -> "::oo::InfoObject";
      case "::tcl::info::class" -> "::oo::InfoClass";
      default -> declared;
    };
  }

  private final class Ensembles implements CommandEntry.Factory {
    private final Interp interp;

    Ensembles(Interp interp) {
      this.interp = interp;
    }

    @Override
    public Command create(int index) {
      Group group = groups.get(index);
      Namespace namespace = interp.global().obtain(placed(group.namespace()));
      DictValue map = DictValue.EMPTY;
      Map<String, ListValue> unlisted = new HashMap<>();
      for (int i = 0; i < group.names().size(); i++) {
        String name = group.names().get(i);
        ListValue target = ListValue.ofStrings(namespace.qualify(name));
        if (i < group.listed()) {
          map = map.put(name, target);
        } else {
          unlisted.put(name, target);
        }
      }
      for (Group inner : groups) {
        String name = inner.ensemble();
        if (name != null && Names.qualifiers(name).equals(group.namespace())) {
          map = map.put(Names.tail(name), ListValue.ofStrings(placed(name)));
        }
      }
      var settings =
          new Ensemble.Settings(
              map.shared(), ListValue.EMPTY, ListValue.EMPTY, ListValue.EMPTY, true);
      Ensemble ensemble = new Ensemble(namespace, settings).builtIn(unlisted, group.options());
      if (group.namespace().equals("::tcl::interp")) {
        // Tcl words this one's errors unlike any other's, and not quite in alphabetical order.
        List<String> order = new ArrayList<>(group.names());
        order.sort(null);
        Collections.swap(order, order.indexOf("hidden"), order.indexOf("hide"));
        Collections.swap(order, order.indexOf("invokehidden"), order.indexOf("issafe"));
        Collections.swap(order, order.indexOf("share"), order.indexOf("slaves"));
        ensemble.wordErrors("cmd", order);
      }
      return ensemble;
    }
  }
}
