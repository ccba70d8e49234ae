package org.cloverfield.tools.check;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.stdlib.loading.SourceModules;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.jspecify.annotations.Nullable;

/** What a command does to bring in other code. */
sealed interface Load {
  record Provides(String name) implements Load {}

  record Requires(String name) implements Load {}

  /** The path is absolute. The namespace is the one in which that file runs. */
  record Sources(Path path, String namespace) implements Load {}

  /** It brings in commands that cannot be read. */
  record Unreadable() implements Load {}

  /** What a command loads, or null for nothing. */
  static @Nullable Load of(Call call, Resolver resolver) {
    return switch (call.builtin()) {
      case "package provide" -> call.arguments().size() == 2 ? new Provides(call.sketch(0)) : null;
      case "package require" -> ofRequire(call, resolver);
      case "source" -> call.arguments().isEmpty() ? null : ofSource(call, resolver);
      case "load", "namespace unknown", "auto_load" -> new Unreadable();
      case "proc" ->
          call.site().qualify(call.sketch(0)).equals("::unknown") ? new Unreadable() : null;
      // A folder on the path may have an index of commands to load on first use.
      case "lappend", "set" ->
          Names.tail(call.sketch(0)).equals("auto_path") && hasIndex(call)
              ? new Unreadable()
              : null;
      default -> null;
    };
  }

  /** Which file is the program is not known, so a module may be in the lib of any folder above. */
  private static Load ofRequire(Call call, Resolver resolver) {
    String name = call.sketch(call.sketch(0).equals("-exact") ? 1 : 0);
    Path beside = call.file().folder();
    boolean mayBeModule = call.file().dialect() == Dialect.CLF && !name.contains(Site.UNKNOWN);
    for (Path program = beside; mayBeModule && program != null; program = program.getParent()) {
      for (String file : SourceModules.candidates(name, beside.toString(), program.toString())) {
        if (new File(file).isFile() && !resolver.builtins().load(name)) {
          return new Sources(Path.of(file), "::" + name);
        }
      }
    }
    return new Requires(name);
  }

  private static Load ofSource(Call call, Resolver resolver) {
    List<Path> paths = sourced(call, resolver);
    // Of a method or an uplevel, the survey does not know the namespace.
    Site site = call.site();
    boolean placed = site.isKnown() && site.activation().kind() != Activation.Kind.METHOD;
    return paths.isEmpty()
        ? new Unreadable()
        : new Sources(
            paths.getFirst().toAbsolutePath().normalize(),
            placed ? site.namespace() : site.usings().isEmpty() ? Site.UNKNOWN : "");
  }

  private static boolean hasIndex(Call call) {
    try (Stream<Path> near = Files.walk(call.file().folder(), 2)) {
      return near.anyMatch(path -> path.endsWith("tclIndex"));
    } catch (IOException | UncheckedIOException unreadable) {
      return true;
    }
  }

  /** The computed start of a path is taken to be the script's own folder. */
  private static List<Path> sourced(Call call, Resolver resolver) {
    List<Argument> parts = List.of(call.arguments().getLast());
    if (parts.getFirst().word() instanceof Word.Substitution brackets
        && brackets.script().commands().size() == 1) {
      var words = parts.getFirst().in().arguments(brackets.script().commands().getFirst().words());
      Call inner = resolver.call(call.site(), words);
      parts = inner.is("file join") ? inner.arguments() : parts;
    }
    String path =
        parts.stream().map(part -> part.sketch(Site.UNKNOWN)).collect(Collectors.joining("/"));
    String rest = path.replaceFirst("^" + Site.UNKNOWN + "/", "");
    try {
      return Stream.of(call.file().folder().resolve(rest), Path.of(rest))
          .filter(Files::isRegularFile)
          .limit(1)
          .toList();
    } catch (InvalidPathException computed) {
      return List.of();
    }
  }
}
