package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The system's calls on files. A path stands for its UTF-8, with {@link RawBytes}. A relative one
 * starts from the working folder of the process. {@link Errno#of} names a failure.
 */
public interface FileCalls {
  /** The C library's calls where it may be used, and otherwise the JDK's. */
  FileCalls SYSTEM = Libc.isAvailable() ? new PlainFileCalls() : new JdkFileCalls();

  /** What {@link #allows} asks. They are in the order of the bits of {@code access}. */
  enum Access {
    EXIST,
    EXECUTE,
    WRITE,
    READ
  }

  FileStatus status(String path, boolean followsLink) throws IOException;

  /** Whether a path leads to a {@link FileStatus#FILE}, or to a {@link FileStatus#DIRECTORY}. */
  default boolean isKind(String path, int kind) {
    try {
      return status(path, true).kind() == kind;
    } catch (IOException missing) {
      return false;
    }
  }

  default long size(String path) throws IOException {
    return status(path, true).size();
  }

  default long modified(String path) throws IOException {
    return status(path, true).modified();
  }

  boolean allows(String path, Access access);

  /** The names in a folder, but for the two of dots. */
  List<String> list(String folder) throws IOException;

  /** The flags are those in {@link Descriptor}. */
  Descriptor open(String path, int flags, int permissions) throws IOException;

  String readLink(String path) throws IOException;

  String realPath(String path) throws IOException;

  void makeDirectory(String path, int permissions) throws IOException;

  void makeHardLink(String existing, String path) throws IOException;

  void makeSymbolicLink(String content, String path) throws IOException;

  /** Makes a file, pipe or device like another, with its contents, where there is nothing yet. */
  void copy(String from, FileStatus status, String to) throws IOException;

  /** Removes a file or an empty folder. */
  void remove(String path) throws IOException;

  void rename(String from, String to) throws IOException;

  void setPermissions(String path, int permissions) throws IOException;

  void setTimes(String path, long accessed, long modified) throws IOException;

  /** The name of a file's user or group, or its number if it has none. */
  String owner(String path, boolean group) throws IOException;

  /** Gives a file to a user or group, and says whether there is one of that name or number. */
  boolean setOwner(String path, boolean group, String name) throws IOException;

  /** The user that this process acts as. */
  long userId();

  @Nullable String homeOf(String user);
}
