package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code file} that answer yes or no, and never fail. */
final class FileTests {
  private FileTests() {}

  /** The path that a name stands for, or null if it can stand for none. */
  static @Nullable Path find(Interp interp, String name) {
    try {
      Path path = WorkingDirectory.resolve(interp, name);
      return name.endsWith("/") && !PackedFiles.isDirectory(interp, path) ? null : path;
    } catch (IOException | ScriptError impossible) {
      return null;
    }
  }

  @Builtin(
      name = "file exists",
      usage = "name",
      summary = "Tests whether a path exists.",
      effect = ISOLATED)
  static boolean exists(Interp interp, String name) {
    return find(interp, name) instanceof Path path
        && (Files.exists(path) || PackedFiles.at(interp, path) != null);
  }

  @Builtin(
      name = "file isdirectory",
      usage = "name",
      summary = "Tests for a folder.",
      effect = ISOLATED)
  static boolean isDirectory(Interp interp, String name) {
    return find(interp, name) instanceof Path path && PackedFiles.isDirectory(interp, path);
  }

  @Builtin(
      name = "file isfile",
      usage = "name",
      summary = "Tests for a regular file.",
      effect = ISOLATED)
  static boolean isFile(Interp interp, String name) {
    return find(interp, name) instanceof Path path
        && (PackedFiles.visibleAt(interp, path) instanceof PackedFiles.Entry packed
            ? !packed.isDirectory()
            : Files.isRegularFile(path));
  }

  @Builtin(
      name = "file readable",
      usage = "name",
      summary = "Tests for permission to read.",
      effect = ISOLATED)
  static boolean readable(Interp interp, String name) {
    return find(interp, name) instanceof Path path
        && (Files.isReadable(path) || PackedFiles.visibleAt(interp, path) != null);
  }

  @Builtin(
      name = "file writable",
      usage = "name",
      summary = "Tests for permission to write.",
      effect = ISOLATED)
  static boolean writable(Interp interp, String name) {
    return find(interp, name) instanceof Path path
        && Files.isWritable(path)
        && !PackedFiles.isInside(interp, path);
  }

  @Builtin(
      name = "file executable",
      usage = "name",
      summary = "Tests for permission to run.",
      effect = ISOLATED)
  static boolean executable(Interp interp, String name) {
    return find(interp, name) instanceof Path path && Files.isExecutable(path);
  }

  @Builtin(
      name = "file owned",
      usage = "name",
      summary = "Tests whether the user owns a file.",
      effect = ISOLATED)
  static boolean owned(Interp interp, String name) {
    try {
      return find(interp, name) instanceof Path path
          && ((Integer) Files.getAttribute(path, "unix:uid")) == new UnixSystem().getUid();
    } catch (IOException missing) {
      return false;
    }
  }
}
