package org.cloverfield.tools.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.ScriptSearch;
import org.cloverfield.tools.survey.SourceFile;
import org.jspecify.annotations.Nullable;

/** The files that a tool is given, with folders searched for scripts. */
final class SourcePaths {
  private SourcePaths() {}

  /**
   * Reads each file once, in the order given, and a folder's in the order of their names.
   *
   * @param wanted which of a folder's files to take
   * @param unreadable is told of each path that cannot be read
   */
  static List<SourceFile> read(
      List<String> paths,
      Predicate<String> wanted,
      @Nullable String encoding,
      Function<String, Dialect> dialectOf,
      Consumer<Finding> unreadable) {
    Interp interp = Tools.newInterp();
    List<File> found = find(paths, wanted);
    List<SourceFile> files = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (File file : found) {
      String name = file.getPath();
      try {
        if (seen.add(file.toPath().toAbsolutePath().normalize())) {
          files.add(
              new SourceFile(
                  name, ScriptFiles.read(interp, name, encoding), dialectOf.apply(name)));
        }
      } catch (ScriptError failure) {
        unreadable.accept(
            new Finding(name, 1, 1, Finding.Severity.ERROR, "unreadable", failure.getMessage()));
      }
    }
    return files;
  }

  /** The files, of which there must be some. One that is given by name need not exist. */
  static List<File> find(List<String> paths, Predicate<String> wanted) {
    List<File> found = new ArrayList<>();
    paths.forEach(path -> found.addAll(ScriptSearch.under(new File(path), wanted)));
    if (found.isEmpty()) {
      throw new ScriptError("found no scripts in " + String.join(", ", paths));
    }
    return found;
  }
}
