package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.FileCalls;

/** The subcommands of {@code file} that answer yes or no, and never fail. */
final class FileTests {
  private FileTests() {}

  private static boolean allows(Interp interp, String name, FileCalls.Access access) {
    return FilePath.find(interp, name) instanceof FilePath file && file.allows(access);
  }

  @Builtin(
      name = "file exists",
      usage = "name",
      summary = "Tests whether a path exists.",
      example = "file exists notes.txt => 1",
      effect = ISOLATED)
  static boolean exists(Interp interp, String name) {
    return allows(interp, name, FileCalls.Access.EXIST);
  }

  @Builtin(
      name = "file isdirectory",
      usage = "name",
      summary = "Tests for a folder.",
      example = "file isdirectory notes.txt => 0",
      effect = ISOLATED)
  static boolean isDirectory(Interp interp, String name) {
    return FilePath.find(interp, name) instanceof FilePath file && file.isDirectory();
  }

  @Builtin(
      name = "file isfile",
      usage = "name",
      summary = "Tests for a regular file.",
      example = "file isfile notes.txt => 1",
      effect = ISOLATED)
  static boolean isFile(Interp interp, String name) {
    return FilePath.find(interp, name) instanceof FilePath file && file.isFile();
  }

  @Builtin(
      name = "file readable",
      usage = "name",
      summary = "Tests for permission to read.",
      example = "file readable notes.txt => 1",
      effect = ISOLATED)
  static boolean readable(Interp interp, String name) {
    return allows(interp, name, FileCalls.Access.READ);
  }

  @Builtin(
      name = "file writable",
      usage = "name",
      summary = "Tests for permission to write.",
      example = "file writable notes.txt => 1",
      effect = ISOLATED)
  static boolean writable(Interp interp, String name) {
    return allows(interp, name, FileCalls.Access.WRITE);
  }

  @Builtin(
      name = "file executable",
      usage = "name",
      summary = "Tests for permission to run.",
      example = "file executable notes.txt => 0",
      effect = ISOLATED)
  static boolean executable(Interp interp, String name) {
    return allows(interp, name, FileCalls.Access.EXECUTE);
  }

  @Builtin(
      name = "file owned",
      usage = "name",
      summary = "Tests whether the user owns a file.",
      example = "file owned notes.txt => 1",
      effect = ISOLATED)
  static boolean owned(Interp interp, String name) {
    try {
      return FilePath.of(interp, name).status(true).user() == FileCalls.SYSTEM.userId();
    } catch (IOException | ScriptError missing) {
      return false;
    }
  }
}
