package org.cloverfield.stdlib.filesystem;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Environment;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;
import org.cloverfield.stdlib.posix.FileStatus;
import org.cloverfield.stdlib.posix.Libc;
import org.cloverfield.stdlib.posix.LibcDescriptor;
import org.cloverfield.stdlib.posix.ProcessStart;
import org.jspecify.annotations.Nullable;

/**
 * The folder that relative names start from. Each family of interpreters has its own, so the
 * process's is never changed. Where it can, it holds the folder open and names it by that
 * descriptor, and so follows it through a rename.
 */
public final class WorkingDirectory {
  private static final String DELETED = " (deleted)";

  /** A folder that is held open. Once another family has it too, the collector closes it. */
  private static final class Anchor {
    private static final Cleaner CLEANER = Cleaner.create();

    final Cleaner.Cleanable closing;
    boolean shared;

    Anchor(Descriptor folder) {
      closing = CLEANER.register(this, () -> close(folder));
    }

    private static void close(Descriptor folder) {
      try {
        folder.close();
      } catch (IOException ignored) {
        // Nothing was written through it.
      }
    }
  }

  /** What comes before a relative name, as the system has it: nothing, or a path and a slash. */
  private String prefix = "";

  private @Nullable Anchor anchor;
  @Nullable PackedFiles packed;

  private WorkingDirectory() {}

  public static WorkingDirectory of(Interp interp) {
    WorkingDirectory known = interp.root().existingService(WorkingDirectory.class);
    return known != null ? known : interp.root().addService(new WorkingDirectory());
  }

  /** A copy, to be a service of another family. */
  public WorkingDirectory copy() {
    WorkingDirectory copy = new WorkingDirectory();
    copy.prefix = prefix;
    copy.anchor = anchor;
    copy.packed = packed;
    if (anchor != null) {
      anchor.shared = true;
    }
    return copy;
  }

  String prefix() {
    return prefix;
  }

  /** Its absolute path now, as the system has it. */
  public String path() throws IOException {
    if (anchor == null && !prefix.isEmpty()) {
      return PathText.normalize(prefix);
    }
    if (!Libc.isAvailable()) {
      return System.getProperty("user.dir");
    }
    String link = prefix.isEmpty() ? "/proc/self/cwd" : prefix.substring(0, prefix.length() - 1);
    String path = FileCalls.SYSTEM.readLink(link);
    if (path.endsWith(DELETED) && !FileCalls.SYSTEM.isKind(path, FileStatus.DIRECTORY)) {
      throw Errno.ENOENT.exception();
    }
    return path;
  }

  /**
   * Where a child process starts: here, or above here if this is a folder of a jar. It is empty for
   * the process's own working folder.
   */
  public String forProcess() {
    String folder = prefix;
    while (packed != null
        && folder.length() > 1
        && !FileCalls.SYSTEM.isKind(folder, FileStatus.DIRECTORY)) {
      folder = PathText.parent(PathText.normalize(folder));
    }
    return folder;
  }

  public void changeTo(FilePath folder) throws IOException {
    if (folder.packed() instanceof PackedFiles.Entry entry) {
      if (!entry.isDirectory()) {
        throw Errno.ENOTDIR.exception();
      }
      moveTo(entry.path(), null);
    } else if (Libc.isAvailable()) {
      Descriptor held = LibcDescriptor.ofFolder(folder.path);
      moveTo(ProcessStart.DESCRIPTORS + held.number(), new Anchor(held));
    } else {
      String real = FileCalls.SYSTEM.realPath(folder.path);
      if (!folder.isDirectory()) {
        throw Errno.ENOTDIR.exception();
      }
      if (!folder.allows(FileCalls.Access.EXECUTE)) {
        throw Errno.EACCES.exception();
      }
      moveTo(real, null);
    }
  }

  private void moveTo(String path, @Nullable Anchor held) {
    if (anchor != null && !anchor.shared) {
      anchor.closing.clean();
    }
    anchor = held;
    prefix = PathText.child(path, "");
  }

  /** The absolute path of a script's file name, for a Java library that opens files itself. */
  public static Path resolve(Interp interp, String name) throws IOException {
    try {
      return Path.of(FilePath.of(interp, name).absolute());
    } catch (InvalidPathException unnameable) {
      throw Errno.EINVAL.exception();
    }
  }

  /** Replaces a leading {@code ~} or {@code ~user} by the home directory. */
  public static String expandTilde(Interp interp, String name) {
    if (!name.startsWith("~")) {
      return name;
    }
    int slash = name.indexOf('/');
    int end = slash < 0 ? name.length() : slash;
    String home = end == 1 ? ownHome(interp) : homeOf(name.substring(1, end));
    return SystemEncoding.fromSystem(interp, home) + name.substring(end);
  }

  private static String ownHome(Interp interp) {
    String home = Environment.of(interp).get("HOME");
    if (home == null) {
      throw new ScriptError(
          "couldn't find HOME environment variable to expand path",
          "TCL",
          "VALUE",
          "PATH",
          "HOMELESS");
    }
    return home;
  }

  private static String homeOf(String user) {
    String home = FileCalls.SYSTEM.homeOf(user);
    if (home == null) {
      throw new ScriptError(
          "user \"" + user + "\" doesn't exist", "TCL", "VALUE", "PATH", "NOUSER");
    }
    return home;
  }
}
