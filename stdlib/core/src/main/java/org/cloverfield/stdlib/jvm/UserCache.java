package org.cloverfield.stdlib.jvm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.posix.Environment;
import org.jspecify.annotations.Nullable;

/** Files in the user's cache folder, which only save time. */
final class UserCache {
  private UserCache() {}

  /** Null if the user has no such folder. */
  static @Nullable Path file(Interp interp, String folder, String name) {
    Environment environment = Environment.of(interp);
    String caches = environment.get("XDG_CACHE_HOME");
    if (caches == null || caches.isEmpty()) {
      caches = environment.get("HOME") instanceof String home ? home + "/.cache" : null;
    }
    try {
      return caches == null ? null : Path.of(caches, "cloverfield", folder, name);
    } catch (InvalidPathException unusable) {
      return null;
    }
  }

  static void keep(@Nullable Path file, byte[] content) {
    try {
      if (file != null && file.getParent() instanceof Path folder) {
        Path partial = Files.createTempFile(Files.createDirectories(folder), null, null);
        Files.write(partial, content);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException readOnly) {
      // The next run does the work again.
    }
  }
}
