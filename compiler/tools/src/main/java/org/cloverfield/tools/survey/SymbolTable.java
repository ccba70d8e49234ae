package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.operation.Glob;
import org.jspecify.annotations.Nullable;

/** The commands that some files define, and how their namespaces see each other. */
public final class SymbolTable {
  /** A place that defines a command. The offsets are those of the word that names it. */
  public record Definition(SourceFile file, int start, int end, Arity arity) {}

  private final Map<String, List<Definition>> commands = new HashMap<>();
  private final Map<String, Set<String>> members = new HashMap<>();
  private final Map<String, Set<String>> imports = new HashMap<>();
  private final Map<String, Set<String>> paths = new HashMap<>();
  private final Map<String, Set<String>> exports = new HashMap<>();

  /** The namespaces that are made ensembles with no options. */
  private final Set<String> plainEnsembles = new HashSet<>();

  /** The tails of the commands that are renamed, or whose subcommands are changed. */
  private final Set<String> altered = new HashSet<>();

  /** How each file changed the tables. They hold no parse tree, and are quick to do again. */
  private final Map<SourceFile, List<Runnable>> changes = new LinkedHashMap<>();

  SymbolTable() {}

  /** Takes back all that a file defined. */
  public void forget(SourceFile file) {
    if (changes.remove(file) != null) {
      List.of(commands, members, imports, paths, exports).forEach(Map::clear);
      plainEnsembles.clear();
      altered.clear();
      changes.values().forEach(ofFile -> ofFile.forEach(Runnable::run));
    }
  }

  private void change(Call call, Runnable change) {
    changes.computeIfAbsent(call.file(), _ -> new ArrayList<>()).add(change);
    change.run();
  }

  private void put(Call call, Set<String> table, String name) {
    change(call, () -> table.add(name));
  }

  private void put(
      Call call, Map<String, Set<String>> table, String namespace, List<String> names) {
    change(call, () -> of(table, namespace).addAll(names));
  }

  /** Notes what a command defines. */
  void add(Call call) {
    Site site = call.site();
    List<Argument> arguments = call.arguments();
    switch (call.builtin()) {
      case "proc" -> {
        if (arguments.size() == 3) {
          define(call, 0, site, Arity.of(arguments.get(1)));
        }
      }
      case "coroutine" -> define(call, 0, site, Arity.ANY);
      case "rename" -> {
        put(call, altered, Names.tail(call.sketch(0)));
        define(call, 1, site, Arity.ANY);
      }
      case "interp alias" -> {
        if (arguments.size() > 3 && call.sketch(0).isEmpty()) {
          define(call, 1, Site.topLevel(), Arity.ANY);
        }
      }
      case "namespace eval" -> put(call, members, site.child(call.sketch(0)), List.of());
      case "namespace import" -> {
        for (Argument pattern : arguments) {
          if (!pattern.isOption()) {
            addBothWays(call, imports, pattern);
          }
        }
      }
      case "namespace path" -> {
        for (Argument list : arguments) {
          Objects.requireNonNullElse(list.elements(), arguments)
              .forEach(each -> addBothWays(call, paths, each));
        }
      }
      case "namespace export" ->
          put(
              call,
              exports,
              site.namespace(),
              arguments.stream().map(each -> each.sketch("*")).toList());
      case "namespace ensemble" -> addEnsemble(call);
      default -> {
        // So are classes and most kinds of object made.
        if (call.sketch(0).equals("create")
            && (call.builtin().isEmpty() || call.builtin().startsWith("oo::"))) {
          define(call, 1, site, Arity.ANY);
        }
      }
    }
  }

  private void addEnsemble(Call call) {
    Site site = call.site();
    if (call.sketch(0).equals("configure")) {
      put(call, altered, Names.tail(call.sketch(1)));
    } else if (call.sketch(0).equals("create")) {
      int option =
          call.arguments().stream().map(each -> each.sketch("")).toList().indexOf("-command");
      if (option < 0) {
        define(call, site.namespace(), call.head(), Arity.ANY);
      } else {
        define(call, option + 1, site, Arity.ANY);
      }
      if (call.arguments().size() == 1) {
        put(call, plainEnsembles, site.namespace());
      }
    }
  }

  private static Set<String> of(Map<String, Set<String>> table, String namespace) {
    return table.computeIfAbsent(namespace, _ -> new LinkedHashSet<>());
  }

  /** A relative name may be meant from the current namespace or from the global one. */
  private void addBothWays(Call call, Map<String, Set<String>> table, Argument name) {
    String sketch = name.sketch(Site.UNKNOWN);
    Site site = call.site();
    put(call, table, site.namespace(), List.of(site.child(sketch), Site.topLevel().child(sketch)));
  }

  /** Defines the command that an argument names. */
  private void define(Call call, int index, Site site, Arity arity) {
    if (index < call.arguments().size()) {
      define(call, site.qualify(call.sketch(index)), call.arguments().get(index), arity);
    }
  }

  private void define(Call call, String name, Argument word, Arity arity) {
    String tail = Names.tail(name);
    if (!tail.isEmpty()) {
      Definition definition = new Definition(call.file(), word.start(), word.end(), arity);
      change(call, () -> commands.computeIfAbsent(name, _ -> new ArrayList<>()).add(definition));
      put(call, members, Names.qualifiers(name), List.of(tail));
    }
  }

  /** The places that define a command of a full name. */
  public List<Definition> definitionsOf(String name) {
    return List.copyOf(commands.getOrDefault(name, List.of()));
  }

  /** The full names of the namespaces. */
  public Set<String> namespaces() {
    return Collections.unmodifiableSet(members.keySet());
  }

  boolean has(String name) {
    return commands.containsKey(name);
  }

  boolean isDefinedIn(SourceFile file, String name) {
    return commands.getOrDefault(name, List.of()).stream().anyMatch(each -> each.file() == file);
  }

  /**
   * The forms that a command may have when a file calls it. The file's own hide any others.
   *
   * @param related tells the files whose global commands the caller is sure to mean
   */
  public List<Arity> arities(String name, SourceFile caller, Predicate<SourceFile> related) {
    boolean own = isDefinedIn(caller, name);
    return commands.getOrDefault(name, List.of()).stream()
        .filter(each -> !own || each.file() == caller)
        .map(
            each ->
                own || !Names.qualifiers(name).isEmpty() || related.test(each.file())
                    ? each.arity()
                    : Arity.ANY)
        .toList();
  }

  /** The full names of all commands, in which {@link Site#UNKNOWN} stands for computed parts. */
  public Set<String> names() {
    return Collections.unmodifiableSet(commands.keySet());
  }

  public boolean isAltered(String name) {
    return altered.contains(Names.tail(name));
  }

  boolean hasNamespace(String name) {
    return members.containsKey(name)
        || members.keySet().stream().anyMatch(each -> each.startsWith(name + "::"));
  }

  /** The simple names of a namespace's commands. */
  public Set<String> commandsIn(String namespace) {
    return members.getOrDefault(namespace, Set.of());
  }

  /** The full patterns that a namespace imports. */
  public Set<String> importsOf(String namespace) {
    return imports.getOrDefault(namespace, Set.of());
  }

  Set<String> pathOf(String namespace) {
    return paths.getOrDefault(namespace, Set.of());
  }

  /** Whether a namespace of these files exports a name. */
  boolean exports(String namespace, String name) {
    return exports.getOrDefault(namespace, Set.of()).stream()
        .anyMatch(glob -> Glob.matches(glob, name));
  }

  /** The subcommands of an ensemble, or null if it is none or they cannot all be known. */
  @Nullable List<String> subcommands(String name) {
    Set<String> names = commandsIn(name);
    boolean known =
        plainEnsembles.contains(name)
            && commands.getOrDefault(name, List.of()).size() == 1
            && !isAltered(name)
            && importsOf(name).isEmpty()
            && names.stream().noneMatch(each -> each.contains(Site.UNKNOWN));
    List<String> exported = names.stream().filter(each -> exports(name, each)).sorted().toList();
    return known && !exported.isEmpty() ? exported : null;
  }
}
