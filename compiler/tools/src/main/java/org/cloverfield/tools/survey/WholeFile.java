package org.cloverfield.tools.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Writes a file whole or not at all. */
public final class WholeFile {
  private WholeFile() {}

  /** The file gets the permissions of a model, which may be the file that it replaces. */
  public static void write(Path target, byte[] bytes, Path model) throws IOException {
    Path partial =
        Files.createTempFile(target.toAbsolutePath().resolveSibling("."), ".clover", null);
    try {
      Files.write(partial, bytes);
      if (Files.getFileAttributeView(model, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(model));
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
