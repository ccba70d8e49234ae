package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.util.List;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;
import org.cloverfield.stdlib.posix.FileStatus;

/** Folders with all that is below them. Links are not followed. */
final class FileTrees {
  /** A failure below the top, with the way down to it. */
  static final class Fault extends IOException {
    private static final long serialVersionUID = 1;

    final String below;
    final Errno errno;

    private Fault(FilePath entry, IOException failure) {
      below = "/" + entry.name() + (failure instanceof Fault deeper ? deeper.below : "");
      errno = errnoOf(failure);
    }
  }

  private static final int OWNER_ALL = 0700;

  private FileTrees() {}

  static Errno errnoOf(IOException failure) {
    return failure instanceof Fault fault ? fault.errno : Errno.of(failure);
  }

  static void delete(FilePath file) throws IOException {
    try {
      file.remove();
    } catch (IOException failure) {
      if (Errno.of(failure) == Errno.ENOENT) {
        return;
      }
      if (Errno.of(failure) != Errno.ENOTEMPTY) {
        throw failure;
      }
      empty(file);
      file.remove();
    }
  }

  private static void empty(FilePath folder) throws IOException {
    FileStatus status = folder.status(false);
    if ((status.mode() & OWNER_ALL) != OWNER_ALL && status.user() == FileCalls.SYSTEM.userId()) {
      folder.setPermissions(status.permissions() | OWNER_ALL);
    }
    for (FilePath entry : folder.entries()) {
      try {
        delete(entry);
      } catch (IOException failure) {
        throw new Fault(entry, failure);
      }
    }
  }

  /** Copies to where there is nothing yet. The copy has the same mode and times, and is ours. */
  static void copy(FilePath from, FilePath to) throws IOException {
    FileStatus status = from.status(false);
    // A packed file is read-only only because of where it is.
    boolean keepsMode = status.kind() != FileStatus.LINK && from.packed() == null;
    if (status.isDirectory()) {
      List<FilePath> entries = from.entries();
      to.makeDirectory(keepsMode ? OWNER_ALL : 0777);
      for (FilePath entry : entries) {
        try {
          copy(entry, to.childLike(entry));
        } catch (IOException failure) {
          throw new Fault(entry, failure);
        }
      }
    } else {
      from.copyTo(to, status);
    }
    if (keepsMode) {
      to.setPermissions(status.permissions());
      to.setTimes(status.accessed(), status.modified());
    }
  }
}
