package org.cloverfield.tools.check;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the files of installed packages, by reading their indexes and running nothing. */
final class PackageFiles {
  private static final Pattern OFFER =
      Pattern.compile(
          "package ifneeded\\s+(\\S+)\\s+\\S+\\s+\\[list source \\[file join \\$dir"
              + " ([^\\]\\[$]+)]]");

  private final List<String> folders;
  private final Map<String, List<Path>> files = new HashMap<>();
  private boolean searched;

  PackageFiles(List<String> folders) {
    this.folders = folders;
  }

  /** The files of every version. There are none if its index does more than source one. */
  List<Path> of(String name) {
    return index().getOrDefault(name, List.of());
  }

  Set<String> names() {
    return index().keySet();
  }

  private Map<String, List<Path>> index() {
    if (!searched) {
      searched = true;
      folders.forEach(folder -> search(new File(folder), 0));
    }
    return files;
  }

  /** An index in a folder's child may add that child to the path, as tcllib's does. */
  private void search(File folder, int depth) {
    boolean indexed = readIndex(folder);
    File[] children =
        depth == 0 || (depth == 1 && indexed) ? folder.listFiles(File::isDirectory) : null;
    for (File child : children == null ? new File[0] : children) {
      search(child, depth + 1);
    }
  }

  private boolean readIndex(File folder) {
    try {
      String index =
          Files.readString(folder.toPath().resolve("pkgIndex.tcl"), StandardCharsets.ISO_8859_1);
      for (MatchResult offer : OFFER.matcher(index.replace("\\\n", " ")).results().toList()) {
        Path file = Path.of(folder.getPath(), offer.group(2).strip().split("\\s+", -1));
        files.computeIfAbsent(offer.group(1), _ -> new ArrayList<>()).add(file);
      }
      return true;
    } catch (IOException | InvalidPathException none) {
      return false;
    }
  }
}
