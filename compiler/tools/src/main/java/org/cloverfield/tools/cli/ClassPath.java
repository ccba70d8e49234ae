package org.cloverfield.tools.cli;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.value.ScriptError;
import picocli.CommandLine.Option;

/** The classes that {@code --class-path} adds. */
final class ClassPath {
  @Option(
      names = "--class-path",
      paramLabel = "PATH",
      description = "Jars and folders of classes for the java package, separated as in PATH.")
  private List<String> paths = new ArrayList<>();

  boolean isEmpty() {
    return paths.isEmpty();
  }

  /** The jars and folders. As for {@code java}, {@code lib/*} means every jar in that folder. */
  List<Path> entries() {
    List<Path> entries = new ArrayList<>();
    for (String path : paths) {
      for (String entry : path.split(File.pathSeparator, -1)) {
        File file = new File(entry);
        if (file.getName().equals("*")) {
          entries.addAll(jarsIn(existing(Objects.requireNonNullElse(file.getParent(), "."))));
        } else if (!entry.isEmpty()) {
          entries.add(existing(entry).toPath());
        }
      }
    }
    return entries;
  }

  private static File existing(String entry) {
    File file = new File(entry);
    if (!file.exists()) {
      throw new ScriptError("--class-path: no such file or directory \"" + entry + "\"");
    }
    return file;
  }

  private static List<Path> jarsIn(File folder) {
    return Arrays.stream(Objects.requireNonNullElse(folder.listFiles(), new File[0]))
        .filter(file -> file.getName().endsWith(".jar"))
        .map(File::toPath)
        .sorted()
        .toList();
  }

  ClassLoader loader() {
    List<URL> places = new ArrayList<>();
    for (Path entry : entries()) {
      try {
        places.add(entry.toUri().toURL());
      } catch (MalformedURLException odd) {
        throw new ScriptError("--class-path: cannot use \"" + entry + "\": " + odd.getMessage());
      }
    }
    return new URLClassLoader(places.toArray(new URL[0]), ClassPath.class.getClassLoader());
  }
}
