package org.cloverfield.tools.aot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.cloverfield.stdlib.source.ScriptFiles;

/** The files in a jar that are not the program's own, but those of its libraries. */
final class LibraryFiles {
  private final JarPaths places;
  private final Set<Path> files = new TreeSet<>();

  LibraryFiles(JarPaths places) {
    this.places = places;
  }

  boolean contains(Path file) {
    return files.contains(file);
  }

  void add(Path file) {
    files.add(file);
  }

  /**
   * Packs what goes with a package's script. A module is one file, but another may read anything
   * beside it.
   */
  void addWithNeighbours(Path script) throws IOException {
    Path folder = Objects.requireNonNull(script.getParent());
    if (files.add(script)
        && !script.toString().endsWith(".tm")
        && !places.programFolder().startsWith(folder)) {
      for (Path file : JarPaths.filesIn(folder, LibraryFiles::belongsToPackage)) {
        files.add(file);
        places.keep(Known.plain(file.toString()));
      }
    }
  }

  private static boolean belongsToPackage(Path entry) {
    return !String.valueOf(entry.getFileName()).startsWith(".")
        && (Files.isRegularFile(entry)
            || (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                && !Files.exists(entry.resolve("pkgIndex.tcl"))));
  }

  /** The scripts beside one whose names are in its text, in order. */
  List<Path> mentionedBy(Path script, String text) {
    List<Path> mentioned = new ArrayList<>();
    for (Path file : files) {
      String tail = String.valueOf(file.getFileName());
      if (Objects.equals(file.getParent(), script.getParent())
          && ScriptFiles.hasEnding(tail, ".tcl")
          && !tail.equals("pkgIndex.tcl")
          && text.contains(tail)) {
        mentioned.add(file);
      }
    }
    return mentioned;
  }
}
