package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.posix.Environment;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** {@code file tempfile}. */
final class TemporaryFiles {
  private static final String NAME_LETTERS =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

  private TemporaryFiles() {}

  @Builtin(
      name = "file tempfile",
      usage = "?nameVar? ?template?",
      summary = "Opens a new temporary file.",
      roles = "WRITE TEXT*")
  static String temporaryFile(Interp interp, @Nullable Value variable, @Nullable String template) {
    String pattern = template == null ? "" : template;
    String folder = pattern.substring(0, pattern.lastIndexOf('/') + 1);
    String tail = pattern.substring(folder.length());
    String stem = FileName.rootname(tail).isEmpty() ? "tcl" : FileName.rootname(tail);
    OpenMode mode = OpenMode.parse(Text.of("RDWR CREAT EXCL"));
    while (true) {
      StringBuilder name = new StringBuilder(folder.isEmpty() ? temporaryFolder(interp) : folder);
      name.append(stem).append('_');
      for (int i = 0; i < 6; i++) {
        name.append(
            NAME_LETTERS.charAt(ThreadLocalRandom.current().nextInt(NAME_LETTERS.length())));
      }
      name.append(FileName.extension(tail));
      try {
        Path path = WorkingDirectory.resolve(interp, name.toString());
        Channel channel = OpenCommand.openFile(interp, path, mode, 0600);
        if (variable == null) {
          Files.delete(path);
        } else {
          interp.variable(variable).set(Text.of(name.toString()));
        }
        return channel.name();
      } catch (FileAlreadyExistsException taken) {
        // Try another name.
      } catch (IOException failure) {
        throw Errno.of(failure).error("can't create temporary file");
      }
    }
  }

  private static String temporaryFolder(Interp interp) {
    String chosen = Environment.of(interp).get("TMPDIR");
    boolean usable =
        chosen != null
            && FileTests.isDirectory(interp, chosen)
            && FileTests.writable(interp, chosen);
    String folder = chosen != null && usable ? chosen : System.getProperty("java.io.tmpdir");
    return folder.endsWith("/") ? folder : folder + "/";
  }
}
