package org.cloverfield.stdlib.loading;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.PackedFiles;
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

  /** A path as the interpreter sees it, whose working folder need not be the process's. */
  static File locate(Interp interp, String path) {
    return path.startsWith("/")
        ? new File(path)
        : new File(interp.invoke(Text.of("::tcl::file::normalize"), Text.of(path)).toString());
  }

  /** The names in a folder, on the disk or in the program's jar, in order. */
  static Set<String> list(Interp interp, File folder) {
    Set<String> names =
        packedAt(interp, folder) != null
            ? PackedFiles.list(interp, folder.toPath())
            : new TreeSet<>();
    names.addAll(Arrays.asList(Objects.requireNonNullElse(folder.list(), new String[0])));
    return names;
  }

  /** The text of a file, a byte to a character, or null if it cannot be read. */
  static @Nullable String textOf(Interp interp, File file) {
    PackedFiles.Entry packed = packedAt(interp, file);
    if (packed == null && !file.isFile()) {
      return null;
    }
    try (InputStream in =
        packed != null ? new ByteArrayInputStream(packed.bytes()) : new FileInputStream(file)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException unreadable) {
      return null;
    }
  }

  private static PackedFiles.@Nullable Entry packedAt(Interp interp, File file) {
    try {
      return PackedFiles.areMounted(interp) ? PackedFiles.at(interp, file.toPath()) : null;
    } catch (InvalidPathException impossible) {
      return null;
    }
  }

  static String join(String folder, String name) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }
}
