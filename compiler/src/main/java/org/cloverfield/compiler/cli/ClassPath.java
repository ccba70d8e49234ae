package org.cloverfield.compiler.cli;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.ScriptError;

/** The classes that {@code --class-path} adds. */
final class ClassPath {
  private ClassPath() {}

  static ClassLoader loader(List<String> paths) {
    List<URL> places = new ArrayList<>();
    for (String path : paths) {
      for (String entry : path.split(File.pathSeparator, -1)) {
        if (!entry.isEmpty()) {
          places.add(locate(entry));
        }
      }
    }
    return new URLClassLoader(places.toArray(new URL[0]), ClassPath.class.getClassLoader());
  }

  private static URL locate(String entry) {
    File file = new File(entry);
    if (!file.exists()) {
      throw new ScriptError("--class-path: no such file or directory \"" + entry + "\"");
    }
    try {
      return file.toURI().toURL();
    } catch (MalformedURLException odd) {
      throw new ScriptError("--class-path: cannot use \"" + entry + "\": " + odd.getMessage());
    }
  }
}
