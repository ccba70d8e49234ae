package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** {@code cd}, {@code pwd} and {@code file normalize}, which start from the working folder. */
final class FolderCommands {
  private FolderCommands() {}

  @Builtin(name = "pwd", usage = "", summary = "Gives the working folder.", effect = ISOLATED)
  static String pwd(Interp interp) {
    return WorkingDirectory.of(interp).get().toString();
  }

  @Builtin(
      name = "cd",
      usage = "?dirName?",
      summary = "Changes the working folder.",
      effect = ISOLATED)
  static void cd(Interp interp, @Nullable String name) {
    String target = name == null ? "~" : name;
    try {
      Path path = WorkingDirectory.resolve(interp, target);
      if (PackedFiles.visibleAt(interp, path) instanceof PackedFiles.Entry packed) {
        if (!packed.isDirectory()) {
          throw Errno.ENOTDIR.exception();
        }
        WorkingDirectory.of(interp).set(path.normalize());
        return;
      }
      Path directory = path.toRealPath();
      if (!Files.isDirectory(directory)) {
        throw Errno.ENOTDIR.exception();
      }
      if (!Files.isExecutable(directory)) {
        throw Errno.EACCES.exception();
      }
      WorkingDirectory.of(interp).set(directory);
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't change working directory to \"" + target + "\"");
    }
  }

  /** The absolute name with no dots, and with links followed in all but the last part. */
  @Builtin(
      name = "file normalize",
      usage = "name",
      summary = "Makes a path absolute and canonical.",
      effect = ISOLATED)
  static String normalize(Interp interp, String name) {
    if (name.isEmpty()) {
      return "";
    }
    try {
      Path whole = WorkingDirectory.resolve(interp, name);
      Path done = Objects.requireNonNull(whole.getRoot());
      for (Path part : whole) {
        done = real(done).resolve(part).normalize();
      }
      return done.toString();
    } catch (IOException invalid) {
      throw Errno.of(invalid).error("could not normalize \"" + name + "\"");
    }
  }

  private static Path real(Path path) {
    try {
      return Files.isSymbolicLink(path) ? path.toRealPath() : path;
    } catch (IOException dangling) {
      return path;
    }
  }
}
