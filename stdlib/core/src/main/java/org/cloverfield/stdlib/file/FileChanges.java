package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.Errno;

/** The subcommands of {@code file} that make folders, and delete files and folders. */
final class FileChanges {
  private FileChanges() {}

  @Builtin(
      name = "file mkdir",
      usage = "?dir ...?",
      summary = "Makes folders and their parents.",
      example = "file mkdir a/b; file isdirectory a => 1",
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
      FilePath folder = FilePath.of(interp, name);
      if (!folder.isDirectory()) {
        folder.makeDirectory(0777);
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
      example = "file delete notes.txt; file exists notes.txt => 0",
      effect = ISOLATED,
      options =
          """
          -force: Also deletes a folder that is not empty.
          --: Ends the options.
          """)
  static void delete(Interp interp, Value... words) {
    FileOperands operands = FileOperands.of(words);
    for (String name : operands.names()) {
      try {
        FilePath file = FilePath.of(interp, name);
        if (operands.force()) {
          FileTrees.delete(file);
        } else {
          file.remove();
        }
      } catch (IOException failure) {
        Errno errno = FileTrees.errnoOf(failure);
        String below = failure instanceof FileTrees.Fault fault ? fault.below : "";
        String action = "error deleting \"" + name + below + "\"";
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
