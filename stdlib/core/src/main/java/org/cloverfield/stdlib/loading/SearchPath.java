package org.cloverfield.stdlib.loading;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.jspecify.annotations.Nullable;

/**
 * The folders in which code is looked for, and their files: on the disk or in the program's jar.
 */
final class SearchPath {
  private SearchPath() {}

  /** The folders in {@code auto_path}. */
  static ListValue folders(Interp interp) {
    Value path = interp.globalVariable("auto_path").getOrNull();
    return path == null ? ListValue.EMPTY : path.asList();
  }

  /** A path that holds wherever the script goes next. */
  static String absolute(Interp interp, String path) {
    try {
      return path.startsWith("/") || path.isEmpty() ? path : FilePath.of(interp, path).normalized();
    } catch (IOException nowhere) {
      return path;
    }
  }

  /** The names in a folder, in order. */
  static Set<String> list(Interp interp, String folder) {
    Set<String> names = new TreeSet<>();
    try {
      if (FilePath.find(interp, folder) instanceof FilePath place && place.isDirectory()) {
        for (FilePath entry : place.entries()) {
          names.add(entry.name());
        }
      }
    } catch (IOException unreadable) {
      // Then it offers nothing.
    }
    return names;
  }

  /** The text of a file, a byte to a character, or null if it cannot be read. */
  static @Nullable String textOf(Interp interp, String name) {
    try {
      return FilePath.find(interp, name) instanceof FilePath file && file.hasCode()
          ? new String(file.readCode(), StandardCharsets.ISO_8859_1)
          : null;
    } catch (IOException unreadable) {
      return null;
    }
  }

  static String join(String folder, String name) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }
}
