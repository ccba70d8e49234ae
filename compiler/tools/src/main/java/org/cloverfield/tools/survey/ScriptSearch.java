package org.cloverfield.tools.survey;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Finds the scripts in a folder and below it, but not in hidden ones. */
public final class ScriptSearch {
  private ScriptSearch() {}

  /**
   * The files with wanted names, in the order of their names. What is no folder stands for itself.
   */
  public static List<File> under(File path, Predicate<String> wanted) {
    File[] children = path.listFiles();
    if (children == null) {
      return List.of(path);
    }
    Arrays.sort(children);
    List<File> found = new ArrayList<>();
    for (File child : children) {
      // A link to a folder could lead round in a circle.
      boolean taken =
          child.isDirectory()
              ? !Files.isSymbolicLink(child.toPath())
              : child.isFile() && wanted.test(child.getName());
      if (taken && !child.getName().startsWith(".")) {
        found.addAll(under(child, wanted));
      }
    }
    return found;
  }
}
