package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** {@code cd}, {@code pwd} and {@code file normalize}, which start from the working folder. */
final class FolderCommands {
  private FolderCommands() {}

  @Builtin(
      name = "pwd",
      usage = "",
      summary = "Gives the working folder.",
      effect = ISOLATED,
      example = "file join [pwd] notes.txt")
  static String pwd(Interp interp) {
    try {
      return SystemEncoding.fromSystem(interp, WorkingDirectory.of(interp).path());
    } catch (IOException failure) {
      throw Errno.of(failure).error("error getting working directory name");
    }
  }

  @Builtin(
      name = "cd",
      usage = "?dirName?",
      summary = "Changes the working folder.",
      example = "file mkdir sub; cd sub; file tail [pwd] => sub",
      effect = ISOLATED)
  static void cd(Interp interp, @Nullable String name) {
    String target = name == null ? "~" : name;
    try {
      WorkingDirectory.of(interp).changeTo(FilePath.of(interp, target));
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't change working directory to \"" + target + "\"");
    }
  }

  @Builtin(
      name = "file home",
      usage = "?user?",
      summary = "Gives a user's home folder.",
      example = "file join [file home] .config",
      effect = ISOLATED,
      unlisted = true)
  static String home(Interp interp, @Nullable String user) {
    return WorkingDirectory.expandTilde(interp, user == null ? "~" : "~" + user);
  }

  @Builtin(
      name = "file normalize",
      usage = "name",
      summary = "Makes a path absolute and canonical.",
      example = "file tail [file normalize a/b/..] => a",
      effect = ISOLATED)
  static String normalize(Interp interp, String name) {
    if (name.isEmpty()) {
      return "";
    }
    try {
      return FilePath.of(interp, name).normalized();
    } catch (IOException invalid) {
      throw Errno.of(invalid).error("could not normalize \"" + name + "\"");
    }
  }
}
