package org.cloverfield.tools.prompt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** Where the prompt keeps its entries between runs. */
final class HistoryFile {
  private HistoryFile() {}

  /** The file, which is made if need be. Null if there can be none. */
  static @Nullable Path obtain() {
    String state = System.getenv("XDG_STATE_HOME");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    try {
      Path base = state == null || state.isEmpty() ? Path.of(home, ".local/state") : Path.of(state);
      Path folder = base.resolve("cloverfield");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
        // People type passwords at prompts.
        if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
      }
      Path file = folder.resolve("history");
      return Files.isWritable(Files.exists(file) ? file : folder) ? file : null;
    } catch (IOException | InvalidPathException unusable) {
      return null;
    }
  }
}
