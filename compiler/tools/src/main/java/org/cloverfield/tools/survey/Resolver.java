package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.jspecify.annotations.Nullable;

/** Says what commands call, from the built-ins and from what the files given so far define. */
public final class Resolver {
  /** Imports can go round in a circle. */
  private static final int IMPORT_DEPTH = 4;

  private final Builtins builtins;
  private final SymbolTable definitions = new SymbolTable();

  private final HostCommands host = new HostCommands();

  public Resolver(Builtins builtins) {
    this.builtins = builtins;
  }

  public Builtins builtins() {
    return builtins;
  }

  public SymbolTable definitions() {
    return definitions;
  }

  public HostCommands host() {
    return host;
  }

  /** Notes what a file defines, and returns its commands as far as they can be read yet. */
  public List<Call> learn(SourceFile file) {
    return learn(file, "");
  }

  /** The same for a file that is run in a namespace. */
  public List<Call> learn(SourceFile file, String namespace) {
    List<Call> calls = new Survey(this, file, namespace).calls();
    calls.forEach(definitions::add);
    return calls;
  }

  /** The namespaces in which a relative name is looked for, in order. */
  public List<String> searchPath(Site site, Dialect dialect) {
    List<String> path = new ArrayList<>(site.usings());
    path.add(site.namespace());
    path.addAll(definitions.pathOf(site.namespace()));
    path.add("");
    if (dialect == Dialect.CLF) {
      path.add("::clover");
    }
    return path;
  }

  /** The full name of the command that a name denotes, or null. */
  public @Nullable String find(String name, Site site, Dialect dialect) {
    for (String namespace : name.startsWith("::") ? List.of("") : searchPath(site, dialect)) {
      String found = origin(Site.topLevel().qualify(namespace + "::" + name), IMPORT_DEPTH);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable String origin(String name, int depth) {
    if (definitions.has(name) || host.find(name) != null || builtins.find(name) != null) {
      return name;
    }
    String tail = Names.tail(name);
    for (String pattern : definitions.importsOf(Names.qualifiers(name))) {
      String source = Names.qualifiers(pattern);
      boolean offered = definitions.exports(source, tail) || builtins.hasNamespace(source);
      if (depth > 0 && offered && Glob.matches(Names.tail(pattern), tail)) {
        String found = origin(source + "::" + tail, depth - 1);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** The built-in that a full name denotes in a file. The file or its host may have replaced it. */
  public @Nullable Command builtin(String name, SourceFile file) {
    return definitions.isDefinedIn(file, name) || host.find(name) != null
        ? null
        : builtins.find(name);
  }

  /** Reads the words of a command. */
  public Call call(Site site, List<Argument> words) {
    SourceFile file = words.getFirst().in().file();
    String name = words.getFirst().literal();
    String target = name == null ? null : find(name, site, file.dialect());
    int used = 1;
    while (target == null
        && file.dialect() == Dialect.CLF
        && name != null
        && used < words.size()
        && isNamespace(name, site)) {
      String member = words.get(used++).literal();
      name = member == null ? null : name + "::" + member;
      target = name == null ? null : find(name, site, file.dialect());
    }
    List<String> choices = List.of();
    while (target != null && used < words.size()) {
      String word = words.get(used).literal();
      List<String> subcommands = word == null ? null : subcommands(target, file);
      if (word == null || subcommands == null) {
        break;
      }
      String next = subcommand(target, word, subcommands, file);
      if (next == null) {
        choices = definitions.isAltered(target) ? List.of() : subcommands;
        break;
      }
      target = next;
      used++;
    }
    List<Argument> arguments = words.subList(used, words.size());
    Command command = target == null ? null : builtin(target, file);
    String builtin = target == null ? "" : declaredName(target, command);
    Roles roles = new Roles(builtin, command, arguments, builtins);
    HostCommand hosted = target == null || definitions.has(target) ? null : host.find(target);
    return new Call(
        site,
        words.subList(0, used),
        arguments,
        target,
        builtin,
        hosted == null ? roles.all() : hosted.rolesOf(arguments),
        choices,
        roles.fault());
  }

  private boolean isNamespace(String name, Site site) {
    return !name.isEmpty()
        && Stream.of(site.child(name), Site.topLevel().child(name))
            .anyMatch(full -> definitions.hasNamespace(full) || builtins.hasNamespace(full));
  }

  /** The subcommands of an ensemble, or null if it is none or they cannot all be known. */
  public @Nullable List<String> subcommands(String target, SourceFile file) {
    return builtin(target, file) instanceof Ensemble ensemble
        ? ensemble.settings().parameters().isEmpty() && ensemble.settings().unknown().isEmpty()
            ? ensemble.subcommands()
            : null
        : definitions.subcommands(target);
  }

  private @Nullable String subcommand(
      String target, String word, List<String> names, SourceFile file) {
    if (builtin(target, file) instanceof Ensemble ensemble) {
      ListValue prefix = ensemble.target(word);
      // A prefix of several words leads to a command that nothing is known of.
      return prefix == null
          ? null
          : prefix.size() == 1 ? prefix.get(0).toString() : target + "::" + Site.UNKNOWN;
    }
    List<String> matches =
        names.contains(word)
            ? List.of(word)
            : names.stream().filter(each -> each.startsWith(word)).toList();
    return matches.size() == 1 ? target + "::" + matches.getFirst() : null;
  }

  private static String declaredName(String target, @Nullable Command command) {
    if (command instanceof BuiltinCommand builtin) {
      String name = builtin.name();
      return name.startsWith("::") ? name.replaceFirst("^::(clover::)?", "") : name;
    }
    return command != null && target.startsWith("::oo::") ? target.substring(2) : "";
  }
}
