package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** {@code file link} and {@code file readlink}. */
final class FileLinks {
  private FileLinks() {}

  @Builtin(
      name = "file readlink",
      usage = "name",
      summary = "Gives a symbolic link's target.",
      example = "file link latest notes.txt; file readlink latest => notes.txt",
      effect = ISOLATED)
  static String readLink(Interp interp, String name) {
    try {
      return FilePath.of(interp, name).readLink();
    } catch (IOException failure) {
      throw Errno.of(failure).error("could not read link \"" + name + "\"");
    }
  }

  @Builtin(
      name = "file link",
      usage = "?-linktype? linkname ?target?",
      summary = "Makes or reads a link.",
      example = "file link -symbolic latest notes.txt => notes.txt",
      effect = ISOLATED,
      options =
          """
          -symbolic: Makes a symbolic link. This is the default.
          -hard: Makes a hard link.
          """)
  static String link(Interp interp, Value first, @Nullable String second, @Nullable String third) {
    if (second == null) {
      return readLink(interp, first.toString());
    }
    boolean hard =
        third != null && Usage.option(first, "option", "-symbolic", "-hard").equals("-hard");
    String name = third == null ? first.toString() : second;
    String target = third == null ? second : third;
    String action = "could not create new link \"" + name + "\"";
    try {
      FilePath link = FilePath.of(interp, name);
      String content = WorkingDirectory.expandTilde(interp, target);
      String folder = FileName.dirname(interp, name);
      if (link.ownStatus() != null) {
        throw Errno.EEXIST.errorSaying(action + ": that path already exists");
      }
      if (!FileTests.exists(interp, folder)) {
        throw Errno.ENOENT.error(action);
      }
      if (!FileTests.exists(interp, hard ? content : FileName.join(List.of(folder, content)))) {
        throw Errno.ENOENT.errorSaying(action + ": target \"" + target + "\" doesn't exist");
      }
      if (hard) {
        link.makeHardLink(FilePath.of(interp, target));
      } else {
        link.makeSymbolicLink(content);
      }
      return target;
    } catch (IOException failure) {
      throw Errno.of(failure).error(action + " pointing to \"" + target + "\"");
    }
  }
}
