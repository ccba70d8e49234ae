package org.cloverfield.stdlib.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;

/** One call of {@code file copy} or {@code file rename}. */
final class FileTransfer {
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
      effect = ISOLATED)
  static void copy(Interp interp, Call call, Value... words) {
    new FileTransfer(interp, words, true).transferAll(call);
  }

  @Builtin(
      name = "file rename",
      usage = USAGE,
      summary = "Moves files or folders.",
      effect = ISOLATED)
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
    return FileTests.find(interp, name) instanceof Path path
        && PackedFiles.visibleAt(interp, path) != null;
  }

  private void transfer(String source, String target) {
    String action = "error " + verb() + " \"" + source + "\"";
    try {
      Path from = WorkingDirectory.resolve(interp, source);
      if (PackedFiles.visibleAt(interp, from) instanceof PackedFiles.Entry packed) {
        action += " to \"" + target + "\"";
        if (!copies) {
          throw Errno.EROFS.exception();
        }
        unpack(packed, WorkingDirectory.resolve(interp, target), operands.force());
        return;
      }
      BasicFileAttributes old =
          Files.readAttributes(from, BasicFileAttributes.class, NOFOLLOW_LINKS);
      action += source.equals(target) ? "" : " to \"" + target + "\"";
      Path to = WorkingDirectory.resolve(interp, target);
      if (PackedFiles.isInside(interp, to)) {
        throw Errno.EROFS.exception();
      }
      if (Files.exists(to, NOFOLLOW_LINKS)) {
        BasicFileAttributes other =
            Files.readAttributes(to, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (!operands.force()) {
          throw Errno.EEXIST.exception();
        }
        if (old.fileKey() != null && old.fileKey().equals(other.fileKey())) {
          return;
        }
        if (old.isDirectory() != other.isDirectory()) {
          throw new ScriptError(
              "can't overwrite " + describe(other, target) + " with " + describe(old, source));
        }
      }
      if (old.isDirectory() && isInside(to, from)) {
        throw new ScriptError(
            action + ": trying to rename a volume or move a directory into itself");
      }
      if (copies) {
        FileTrees.copy(from, to);
      } else {
        FileTrees.move(from, to);
      }
    } catch (IOException failure) {
      Errno errno = Errno.of(failure);
      throw (errno == Errno.ENOTEMPTY ? Errno.EEXIST : errno).error(action);
    }
  }

  private void unpack(PackedFiles.Entry packed, Path to, boolean force) throws IOException {
    if (PackedFiles.isInside(interp, to)) {
      throw Errno.EROFS.exception();
    }
    if (!packed.isDirectory()) {
      if (!force) {
        Files.createFile(to);
      }
      Files.write(to, packed.bytes());
      return;
    }
    Files.createDirectory(to);
    Path from = Path.of(packed.path());
    for (String name : PackedFiles.list(interp, from)) {
      unpack(
          Objects.requireNonNull(PackedFiles.at(interp, from.resolve(name))),
          to.resolve(name),
          false);
    }
  }

  private static String describe(BasicFileAttributes file, String name) {
    return (file.isDirectory() ? "directory \"" : "file \"") + name + "\"";
  }

  private static boolean isInside(Path path, Path directory) throws IOException {
    Path parent = path.getParent();
    return parent != null && parent.toRealPath().startsWith(directory.toRealPath());
  }

  private String verb() {
    return copies ? "copying" : "renaming";
  }
}
