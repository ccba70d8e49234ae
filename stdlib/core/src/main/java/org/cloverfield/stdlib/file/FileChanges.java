package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;

/** The subcommands of {@code file} that make folders, and delete files and folders. */
final class FileChanges {
  private FileChanges() {}

  @Builtin(
      name = "file mkdir",
      usage = "?dir ...?",
      summary = "Makes folders and their parents.",
      effect = ISOLATED)
  static void makeDirectories(Interp interp, Value... names) {
    for (Value name : names) {
      List<String> parts = name.isEmpty() ? List.of("") : FileName.parts(name.toString());
      for (int count = 1; count <= parts.size(); count++) {
        makeDirectory(interp, FileName.join(parts.subList(0, count)));
      }
    }
  }

  private static void makeDirectory(Interp interp, String name) {
    try {
      Path path = WorkingDirectory.resolve(interp, name);
      if (PackedFiles.isInside(interp, path)) {
        throw Errno.EROFS.exception();
      }
      if (!Files.isDirectory(path)) {
        Files.createDirectory(path);
      }
    } catch (IOException failure) {
      // Another process may have made it meanwhile.
      if (!FileTests.isDirectory(interp, name)) {
        throw Errno.of(failure).error("can't create directory \"" + name + "\"");
      }
    }
  }

  @Builtin(
      name = "file delete",
      usage = "?-option ...? ?name ...?",
      summary = "Deletes files or folders.",
      effect = ISOLATED)
  static void delete(Interp interp, Value... words) {
    FileOperands operands = FileOperands.of(words);
    for (String name : operands.names()) {
      try {
        Path path = FileFacts.changeable(interp, name);
        if (operands.force()) {
          FileTrees.delete(path);
        } else {
          Files.delete(path);
        }
      } catch (IOException failure) {
        Errno errno = Errno.of(failure);
        String action = "error deleting \"" + name + "\"";
        if (errno == Errno.ENOTEMPTY) {
          throw Errno.EEXIST.errorSaying(action + ": " + errno.message());
        }
        if (errno != Errno.ENOENT) {
          throw errno.error(action);
        }
      }
    }
  }
}
