package org.cloverfield.tools.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.stdlib.source.ScriptText;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Follows {@code source} and {@code package require} from the files that are checked, and knows
 * which of them may get commands or variables from code that cannot be read.
 */
final class Dependencies {
  private final Resolver resolver;
  private final PackageFiles installed;
  private final Map<Path, SourceFile> byPath = new HashMap<>();
  private final List<SourceFile> files = new ArrayList<>();
  private final Map<String, List<SourceFile>> providers = new HashMap<>();
  private final Map<SourceFile, List<SourceFile>> users = new HashMap<>();
  private final Set<SourceFile> incomplete = new HashSet<>();
  private final Set<Path> incompleteFolders = new HashSet<>();

  /** Teaches the resolver all that the files define or load. */
  Dependencies(Resolver resolver, List<SourceFile> given) {
    this.resolver = resolver;
    installed = new PackageFiles(resolver.builtins().packageFolders());
    Deque<Call> pending = new ArrayDeque<>();
    given.forEach(file -> add(file, pending));
    Deque<SourceFile> spreading = new ArrayDeque<>();
    while (!pending.isEmpty()) {
      Call call = pending.remove();
      List<SourceFile> loaded = follow(call, pending);
      if (loaded == null) {
        spreading.add(call.file());
      } else {
        loaded.forEach(
            file -> users.computeIfAbsent(file, _ -> new ArrayList<>()).add(call.file()));
      }
    }
    while (!spreading.isEmpty()) {
      SourceFile file = spreading.remove();
      if (incomplete.add(file)) {
        spreading.addAll(users.getOrDefault(file, List.of()));
      }
    }
    // A file may be loaded by a neighbour, and use what that one has loaded.
    given.stream()
        .filter(incomplete::contains)
        .forEach(file -> incompleteFolders.add(folderOf(file)));
  }

  /** The given files, then those that they load. */
  List<SourceFile> all() {
    return files;
  }

  /** Whether all the code that a file may use has been read. */
  boolean areKnown(SourceFile file) {
    return !incompleteFolders.contains(folderOf(file));
  }

  /** Whether two files are neighbours, or one loads the other, or a third loads both. */
  boolean areRelated(SourceFile one, SourceFile other) {
    return folderOf(one).equals(folderOf(other))
        || !Collections.disjoint(withUsers(one), withUsers(other));
  }

  private List<SourceFile> withUsers(SourceFile file) {
    return Stream.concat(Stream.of(file), users.getOrDefault(file, List.of()).stream()).toList();
  }

  private static Path pathOf(SourceFile file) {
    return Path.of(file.path()).toAbsolutePath().normalize();
  }

  private static Path folderOf(SourceFile file) {
    return Objects.requireNonNull(pathOf(file).getParent());
  }

  private void add(SourceFile file, Deque<Call> pending) {
    files.add(file);
    byPath.put(pathOf(file), file);
    for (Call call : resolver.learn(file)) {
      if (call.is("package provide") && call.arguments().size() == 2) {
        providers.computeIfAbsent(call.sketch(0), _ -> new ArrayList<>()).add(file);
      } else {
        pending.add(call);
      }
    }
  }

  /** The files that a command loads, or null if it brings in commands that cannot be read. */
  private @Nullable List<SourceFile> follow(Call call, Deque<Call> pending) {
    return switch (call.builtin()) {
      case "package require" -> {
        String name = call.sketch(call.sketch(0).equals("-exact") ? 1 : 0);
        if (providers.containsKey(name)) {
          yield List.copyOf(providers.get(name));
        }
        yield resolver.builtins().load(name) ? List.of() : read(installed.of(name), pending);
      }
      case "source" -> call.arguments().isEmpty() ? List.of() : read(sourced(call), pending);
      case "load", "namespace unknown", "auto_load" -> null;
      case "proc" -> call.site().qualify(call.sketch(0)).equals("::unknown") ? null : List.of();
      // A folder on the path may have an index of commands to load on first use.
      case "lappend", "set" ->
          Names.tail(call.sketch(0)).equals("auto_path") && hasIndex(call) ? null : List.of();
      default -> List.of();
    };
  }

  private static boolean hasIndex(Call call) {
    try (Stream<Path> near = Files.walk(folderOf(call.file()), 2)) {
      return near.anyMatch(path -> path.endsWith("tclIndex"));
    } catch (IOException | UncheckedIOException unreadable) {
      return true;
    }
  }

  /** The computed start of a path is taken to be the script's own folder. */
  private List<Path> sourced(Call call) {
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
      return Stream.of(folderOf(call.file()).resolve(rest), Path.of(rest))
          .filter(Files::isRegularFile)
          .limit(1)
          .toList();
    } catch (InvalidPathException computed) {
      return List.of();
    }
  }

  private @Nullable List<SourceFile> read(List<Path> paths, Deque<Call> pending) {
    List<SourceFile> read = new ArrayList<>();
    for (Path path : paths) {
      SourceFile file = byPath.get(path.toAbsolutePath().normalize());
      if (file == null) {
        try {
          String name = path.toString();
          file =
              new SourceFile(
                  name,
                  ScriptText.decodeLeniently(Files.readAllBytes(path), name),
                  ScriptFiles.dialectOf(name));
        } catch (IOException | ScriptError unreadable) {
          return null;
        }
        add(file, pending);
      }
      read.add(file);
    }
    return read.isEmpty() ? null : read;
  }
}
