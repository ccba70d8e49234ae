package org.cloverfield.stdlib.file;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.filesystem.TemporaryFile;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** {@code file tempfile} and {@code file tempdir}. */
final class TemporaryFiles {
  private TemporaryFiles() {}

  @Builtin(
      name = "file tempfile",
      usage = "?nameVar? ?template?",
      summary = "Opens a new temporary file.",
      example = "close [file tempfile name]; file delete $name",
      roles = "WRITE TEXT*")
  static String temporaryFile(Interp interp, @Nullable Value variable, @Nullable String template) {
    String pattern = template == null ? "" : template;
    String folder = pattern.substring(0, pattern.lastIndexOf('/') + 1);
    String tail = pattern.substring(folder.length());
    String stem = FileName.rootname(tail).isEmpty() ? "tcl" : FileName.rootname(tail);
    try {
      String start = (folder.isEmpty() ? TemporaryFile.folder(interp) : folder) + stem + "_";
      TemporaryFile file = TemporaryFile.create(interp, start, FileName.extension(tail));
      Channel channel =
          OpenCommand.channelOn(interp, file.descriptor(), Driver.READ | Driver.WRITE);
      if (variable == null) {
        file.path().remove();
      } else {
        interp.variable(variable).set(Text.of(file.name()));
      }
      return channel.name();
    } catch (IOException failure) {
      throw Errno.of(failure).error("can't create temporary file");
    }
  }

  @Builtin(
      name = "file tempdir",
      usage = "?template?",
      summary = "Makes a new temporary folder, and gives its name.",
      example = "file delete [file tempdir]",
      effect = Effect.ISOLATED,
      unlisted = true)
  static String temporaryFolder(Interp interp, @Nullable String template) {
    String pattern = template == null ? "" : template;
    String folder = pattern.substring(0, pattern.lastIndexOf('/') + 1);
    String stem = folder.equals(pattern) ? "tcl" : pattern.substring(folder.length());
    try {
      return TemporaryFile.createFolder(
          interp, (folder.isEmpty() ? TemporaryFile.folder(interp) : folder) + stem + "_");
    } catch (IOException failure) {
      throw Errno.of(failure).error("can't create temporary directory");
    }
  }
}
