package org.cloverfield.tools.aot;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Where the names that a program uses lead on this machine, and where they must lead in its jar.
 */
final class JarPaths {
  private final Path workingFolder = Path.of("").toAbsolutePath();
  private final Path main;

  /** The files and empty folders that move with the program. */
  private final Set<Path> own = new TreeSet<>();

  /** For each relative or fixed name that must work as it is, its file. */
  private final Map<String, Path> named = new TreeMap<>();

  JarPaths(Path program) throws IOException {
    Path absolute = program.toAbsolutePath();
    main =
        Objects.requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
    own.add(main);
  }

  Known main() {
    return new Known(main.toString(), Known.Anchor.PROGRAM);
  }

  Path programFolder() {
    return Objects.requireNonNull(main.getParent());
  }

  /** What {@code file normalize} gives. */
  Known absolute(Known name) {
    Known.Anchor anchor = name.text().startsWith("/") ? name.anchor() : Known.Anchor.FOLDER;
    return new Known(workingFolder.resolve(pathOf(name)).normalize().toString(), anchor);
  }

  private static Path pathOf(Known name) {
    try {
      return Path.of(name.text());
    } catch (InvalidPathException impossible) {
      return Path.of(name.text().replaceAll("[^ -~]", "?"));
    }
  }

  private Path relative(Known name) {
    return workingFolder.relativize(Path.of(absolute(name).text()));
  }

  /** The file for a name. A relative one is tried from the working folder, then the program's. */
  Path locate(Known name) {
    Known full = absolute(name);
    Path path = Path.of(full.text());
    return full.anchor() == Known.Anchor.FOLDER && !Files.exists(path)
        ? programFolder().resolve(relative(name)).normalize()
        : path;
  }

  /** A file's name for messages. */
  String shown(Path file) {
    return (file.startsWith(workingFolder) ? workingFolder.relativize(file) : file).toString();
  }

  /** Packs a file or an empty folder, so that this name finds it. */
  void keep(Known name) {
    Path file = locate(name);
    if (name.isFixed()) {
      named.put(file.toString(), file);
      return;
    }
    own.add(file);
    if (absolute(name).anchor() == Known.Anchor.FOLDER) {
      named.put(relative(name).toString(), file);
    }
  }

  /**
   * Packs a file for {@code --include}: by its name as given, and as the program's folder has it.
   */
  void include(Path given) {
    Path file = workingFolder.resolve(given).normalize();
    own.add(file);
    boolean beside = file.startsWith(programFolder());
    if (beside) {
      named.putIfAbsent(programFolder().relativize(file).toString(), file);
    }
    if (!given.isAbsolute() || !beside) {
      named.put(given.normalize().toString(), file);
    }
  }

  /** The deepest folder that holds all of the program's own files, and that the jar stands for. */
  private Path root() {
    Path root = programFolder();
    for (Path file : own) {
      while (!file.startsWith(root)) {
        root = Objects.requireNonNull(root.getParent());
      }
    }
    return root;
  }

  /** The name in the jar for each file. No more may be kept after this. */
  Map<Path, String> zipNames() {
    Path root = root();
    Map<Path, String> zipNames = new TreeMap<>();
    named
        .values()
        .forEach(file -> zipNames.put(file, PackedProgram.FIXED + file.toString().substring(1)));
    own.forEach(file -> zipNames.put(file, PackedProgram.OWN + root.relativize(file)));
    zipNames.replaceAll((file, zipName) -> Files.isDirectory(file) ? zipName + "/" : zipName);
    return zipNames;
  }

  Map<String, Path> named() {
    return named;
  }

  /** The files and empty folders at or below a path, through the entries that pass a test. */
  static List<Path> filesIn(Path top, Predicate<Path> wanted) throws IOException {
    List<Path> files = new ArrayList<>();
    if (!Files.isDirectory(top)) {
      if (!Files.isRegularFile(top)) {
        throw new FileSystemException(
            top.toString(),
            null,
            Files.exists(top) ? "Invalid argument" : "No such file or directory");
      }
      return List.of(top);
    }
    try (Stream<Path> entries = Files.list(top)) {
      for (Path entry : entries.filter(wanted).sorted().toList()) {
        files.addAll(filesIn(entry, wanted));
      }
    }
    return files.isEmpty() ? List.of(top) : files;
  }
}
