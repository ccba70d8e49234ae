package org.cloverfield.stdlib.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** {@code file link} and {@code file readlink}. */
final class FileLinks {
  private FileLinks() {}

  @Builtin(
      name = "file readlink",
      usage = "name",
      summary = "Gives a symbolic link's target.",
      effect = ISOLATED)
  static String readLink(Interp interp, String name) {
    try {
      return Files.readSymbolicLink(WorkingDirectory.resolve(interp, name)).toString();
    } catch (IOException failure) {
      throw Errno.of(failure).error("could not read link \"" + name + "\"");
    }
  }

  @Builtin(
      name = "file link",
      usage = "?-linktype? linkname ?target?",
      summary = "Makes or reads a link.",
      effect = ISOLATED)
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
      Path link = WorkingDirectory.resolve(interp, name);
      Path existing = WorkingDirectory.resolve(interp, target);
      Path content = Path.of(WorkingDirectory.expandTilde(interp, target));
      if (Files.exists(link, NOFOLLOW_LINKS)) {
        throw Errno.EEXIST.errorSaying(action + ": that path already exists");
      }
      if (!Files.exists(link.resolveSibling("."))) {
        throw Errno.ENOENT.error(action);
      }
      if (!Files.exists(hard ? existing : link.resolveSibling(content))) {
        throw new NoSuchFileException(target);
      }
      if (hard) {
        Files.createLink(link, existing);
      } else {
        Files.createSymbolicLink(link, content);
      }
      return target;
    } catch (NoSuchFileException missing) {
      throw Errno.ENOENT.errorSaying(action + ": target \"" + target + "\" doesn't exist");
    } catch (IOException failure) {
      throw Errno.of(failure).error(action + " pointing to \"" + target + "\"");
    }
  }
}
