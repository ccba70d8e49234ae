package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;
import org.cloverfield.stdlib.posix.FileStatus;

/** One call of {@code file copy} or {@code file rename}. */
final class FileTransfer {
  private static final String OPTIONS =
      """
      -force: Replaces a target that exists.
      --: Ends the options.
      """;

  private static final String USAGE = "?-option value ...? source ?source ...? target";

  private final Interp interp;
  private final FileOperands operands;
  private final boolean copies;

  private FileTransfer(Interp interp, Value[] words, boolean copies) {
    this.interp = interp;
    this.operands = FileOperands.of(words);
    this.copies = copies;
  }

  @Builtin(
      name = "file copy",
      usage = USAGE,
      summary = "Copies files or folders.",
      example = "file copy -force notes.txt notes.bak",
      effect = ISOLATED,
      options = OPTIONS)
  static void copy(Interp interp, Call call, Value... words) {
    new FileTransfer(interp, words, true).transferAll(call);
  }

  @Builtin(
      name = "file rename",
      usage = USAGE,
      summary = "Moves files or folders.",
      example = "file rename notes.txt old.txt",
      effect = ISOLATED,
      options = OPTIONS)
  static void rename(Interp interp, Call call, Value... words) {
    new FileTransfer(interp, words, false).transferAll(call);
  }

  private void transferAll(Call call) {
    List<String> names = operands.names();
    if (names.size() < 2) {
      throw call.wrongArguments();
    }
    String target = names.getLast();
    // A packed folder is copied out under the name that it shows at, and not into itself.
    boolean unpacks = isPacked(names.getFirst()) && isPacked(target);
    boolean into = !unpacks && FileTests.isDirectory(interp, target);
    if (!into && names.size() > 2) {
      throw Errno.ENOTDIR.errorSaying(
          "error " + verb() + ": target \"" + target + "\" is not a directory");
    }
    for (String source : names.subList(0, names.size() - 1)) {
      String place = into ? FileName.join(List.of(target, FileName.tail(interp, source))) : target;
      transfer(source, place);
    }
  }

  private boolean isPacked(String name) {
    return FilePath.find(interp, name) instanceof FilePath file && file.packed() != null;
  }

  private void transfer(String source, String target) {
    String action = "error " + verb() + " \"" + source + "\"";
    try {
      FilePath from = FilePath.of(interp, source);
      FileStatus old = from.status(false);
      action += source.equals(target) ? "" : " to \"" + target + "\"";
      FilePath to = FilePath.of(interp, target);
      // A copy on the disk may hide a packed file.
      FileStatus other = to.packed() == null ? to.ownStatus() : null;
      if (other != null) {
        if (!operands.force()) {
          throw Errno.EEXIST.exception();
        }
        if (old.isSameFile(other)) {
          return;
        }
        if (old.isDirectory() != other.isDirectory()) {
          throw new ScriptError(
              "can't overwrite " + describe(other, target) + " with " + describe(old, source));
        }
      }
      if (old.isDirectory()
          && from.packed() == null
          && FileTests.exists(interp, FileName.dirname(interp, target))
          && to.normalized().startsWith(from.normalized() + "/")) {
        throw new ScriptError(
            action + ": trying to rename a volume or move a directory into itself");
      }
      if (copies || !renames(from, to)) {
        if (other != null && (!copies || !other.isDirectory())) {
          // What cannot be read must not cost the file that it would have replaced.
          if (old.kind() == FileStatus.FILE && !from.allows(FileCalls.Access.READ)) {
            throw Errno.EACCES.exception();
          }
          to.remove();
        }
        FileTrees.copy(from, to);
        if (!copies) {
          FileTrees.delete(from);
        }
      }
    } catch (IOException failure) {
      Errno errno = FileTrees.errnoOf(failure);
      if (failure instanceof FileTrees.Fault fault) {
        action += ": \"" + source + fault.below + "\"";
      }
      throw (errno == Errno.ENOTEMPTY ? Errno.EEXIST : errno).error(action);
    }
  }

  /** Tries a plain rename, which cannot cross to another device. */
  private static boolean renames(FilePath from, FilePath to) throws IOException {
    try {
      from.renameTo(to);
      return true;
    } catch (IOException failure) {
      if (Errno.of(failure) != Errno.EXDEV) {
        throw failure;
      }
      return false;
    }
  }

  private static String describe(FileStatus file, String name) {
    return (file.isDirectory() ? "directory \"" : "file \"") + name + "\"";
  }

  private String verb() {
    return copies ? "copying" : "renaming";
  }
}
