package org.cloverfield.stdlib.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Folders on the disk, with all that is below them. Links are not followed. */
final class FileTrees {
  private FileTrees() {}

  static List<Path> entries(Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException failure) {
      throw failure.getCause();
    }
    return entries;
  }

  static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path entry : entries(path)) {
        delete(entry);
      }
    }
    Files.deleteIfExists(path);
  }

  static void copy(Path from, Path to) throws IOException {
    if (!Files.isDirectory(from, NOFOLLOW_LINKS)) {
      Files.copy(
          from,
          to,
          NOFOLLOW_LINKS,
          StandardCopyOption.COPY_ATTRIBUTES,
          StandardCopyOption.REPLACE_EXISTING);
      return;
    }
    Files.createDirectory(to);
    for (Path entry : entries(from)) {
      copy(entry, to.resolve(entry.getFileName()));
    }
    Files.setAttribute(to, "unix:mode", Files.getAttribute(from, "unix:mode"));
    Files.setLastModifiedTime(to, Files.getLastModifiedTime(from));
  }

  static void move(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException otherDevice) {
      copy(from, to);
      delete(from);
    }
  }
}
