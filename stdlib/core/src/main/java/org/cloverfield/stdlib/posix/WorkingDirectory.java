package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * The directory that relative names start from. The JVM cannot change its own, so a family of
 * interpreters keeps one here, and every file name goes through {@link #resolve}.
 */
public final class WorkingDirectory {
  private Path current = Path.of(System.getProperty("user.dir"));

  @Nullable PackedFiles packed;

  private WorkingDirectory() {}

  public static WorkingDirectory of(Interp interp) {
    WorkingDirectory known = interp.root().existingService(WorkingDirectory.class);
    return known != null ? known : interp.root().addService(new WorkingDirectory());
  }

  /** A copy, to be a service of another family. */
  public WorkingDirectory copy() {
    WorkingDirectory copy = new WorkingDirectory();
    copy.current = current;
    copy.packed = packed;
    return copy;
  }

  public Path get() {
    return current;
  }

  /** Where a child process starts: here, or above here if this is a folder of a jar. */
  public Path forProcess() {
    Path folder = current;
    while (packed != null
        && !Files.isDirectory(folder)
        && folder.getParent() instanceof Path above) {
      folder = above;
    }
    return folder;
  }

  public void set(Path directory) {
    current = directory;
  }

  /** The absolute path for a script's file name, which may start with a tilde. */
  public static Path resolve(Interp interp, String name) throws IOException {
    if (name.isEmpty()) {
      throw Errno.ENOENT.exception();
    }
    try {
      Path path = of(interp).current.resolve(expandTilde(interp, name));
      return of(interp).packed != null && name.contains("..") ? leavingJar(interp, path) : path;
    } catch (InvalidPathException invalid) {
      throw (name.indexOf(0) >= 0 ? Errno.ENOENT : Errno.EINVAL).exception();
    }
  }

  /** The system cannot follow {@code ..} out of a folder that only a jar has. */
  private static Path leavingJar(Interp interp, Path path) {
    Path done = Objects.requireNonNull(path.getRoot());
    for (Path part : path) {
      boolean leaves = part.toString().equals("..") && PackedFiles.visibleAt(interp, done) != null;
      done = leaves ? done.resolve(part).normalize() : done.resolve(part);
    }
    return done;
  }

  /** Replaces a leading {@code ~} or {@code ~user} by the home directory. */
  public static String expandTilde(Interp interp, String name) {
    if (!name.startsWith("~")) {
      return name;
    }
    int slash = name.indexOf('/');
    int end = slash < 0 ? name.length() : slash;
    return (end == 1 ? ownHome(interp) : homeOf(name.substring(1, end))) + name.substring(end);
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
    try {
      for (String line : Files.readAllLines(Path.of("/etc/passwd"))) {
        String[] fields = line.split(":", -1);
        if (fields.length > 5 && fields[0].equals(user)) {
          return fields[5];
        }
      }
    } catch (IOException unreadable) {
      // Then only this user is known.
    }
    if (user.equals(System.getProperty("user.name"))) {
      return System.getProperty("user.home");
    }
    throw new ScriptError("user \"" + user + "\" doesn't exist", "TCL", "VALUE", "PATH", "NOUSER");
  }
}
