package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code file} for a file's size, type, times and status. */
final class FileFacts {
  private static final int BLOCK_SIZE = 4096;

  private FileFacts() {}

  private static ScriptError unreadable(String name, IOException failure) {
    return Errno.of(failure).error("could not read \"" + name + "\"");
  }

  /** As {@link Files#readAttributes}. A packed file has a size and mode of its own. */
  private static Map<String, Object> facts(
      Interp interp, Path path, String names, LinkOption... options) throws IOException {
    if (!(PackedFiles.visibleAt(interp, path) instanceof PackedFiles.Entry packed)) {
      return Files.readAttributes(path, names, options);
    }
    Map<String, Object> facts = new HashMap<>(Files.readAttributes(packed.container(), names));
    facts.put("size", packed.size());
    facts.put("mode", packed.isDirectory() ? 0040555 : 0100444);
    return facts;
  }

  /** The path for a name whose file is about to be changed. */
  static Path changeable(Interp interp, String name) throws IOException {
    Path path = WorkingDirectory.resolve(interp, name);
    if (PackedFiles.isInside(interp, path) || PackedFiles.visibleAt(interp, path) != null) {
      throw Errno.EROFS.exception();
    }
    return path;
  }

  static Object fact(Interp interp, String name, String attribute, LinkOption... options) {
    try {
      Path path = WorkingDirectory.resolve(interp, name);
      return Objects.requireNonNull(
          facts(interp, path, attribute, options)
              .get(attribute.substring(attribute.indexOf(':') + 1)));
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  static long number(@Nullable Object fact) {
    return fact instanceof FileTime time
        ? time.toInstant().getEpochSecond()
        : ((Number) Objects.requireNonNull(fact)).longValue();
  }

  @Builtin(
      name = "file size",
      usage = "name",
      summary = "Gives the size in bytes.",
      effect = ISOLATED)
  static long size(Interp interp, String name) {
    return number(fact(interp, name, "size"));
  }

  @Builtin(
      name = "file type",
      usage = "name",
      summary = "Names the kind of file.",
      effect = ISOLATED)
  static String type(Interp interp, String name) {
    return typeOf(number(fact(interp, name, "unix:mode", LinkOption.NOFOLLOW_LINKS)));
  }

  static String typeOf(long mode) {
    return switch ((int) mode & 0170000) {
      case 0100000 -> "file";
      case 0040000 -> "directory";
      case 0120000 -> "link";
      case 0020000 -> "characterSpecial";
      case 0060000 -> "blockSpecial";
      case 0010000 -> "fifo";
      case 0140000 -> "socket";
      default -> "unknown";
    };
  }

  @Builtin(
      name = "file atime",
      usage = "name ?time?",
      summary = "Reads or sets the time of last access.",
      effect = ISOLATED)
  static long accessTime(Interp interp, String name, @Nullable Long time) {
    return time(interp, name, time, false);
  }

  @Builtin(
      name = "file mtime",
      usage = "name ?time?",
      summary = "Reads or sets the time of last change.",
      effect = ISOLATED)
  static long modificationTime(Interp interp, String name, @Nullable Long time) {
    return time(interp, name, time, true);
  }

  private static long time(Interp interp, String name, @Nullable Long seconds, boolean modified) {
    String attribute = modified ? "lastModifiedTime" : "lastAccessTime";
    long known = number(fact(interp, name, attribute));
    if (seconds == null) {
      return known;
    }
    FileTime time = FileTime.from(seconds, TimeUnit.SECONDS);
    try {
      Files.getFileAttributeView(changeable(interp, name), BasicFileAttributeView.class)
          .setTimes(modified ? time : null, modified ? null : time, null);
    } catch (IOException failure) {
      String which = modified ? "modification" : "access";
      throw Errno.of(failure).error("could not set " + which + " time for file \"" + name + "\"");
    }
    return number(fact(interp, name, attribute));
  }

  @Builtin(
      name = "file stat",
      usage = "name varName",
      summary = "Stores a file's status in an array.",
      roles = "TEXT WRITE*")
  static void stat(Interp interp, String name, Value array) {
    store(interp, name, array);
  }

  @Builtin(
      name = "file lstat",
      usage = "name varName",
      summary = "Stores a link's own status in an array.",
      roles = "TEXT WRITE*")
  static void linkStat(Interp interp, String name, Value array) {
    store(interp, name, array, LinkOption.NOFOLLOW_LINKS);
  }

  private static void store(Interp interp, String name, Value array, LinkOption... options) {
    Map<String, Object> facts;
    try {
      facts =
          facts(
              interp,
              WorkingDirectory.resolve(interp, name),
              "unix:dev,ino,nlink,uid,gid,size,lastAccessTime,lastModifiedTime,ctime,mode",
              options);
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    for (String same : List.of("dev", "ino", "nlink", "uid", "gid", "size", "ctime", "mode")) {
      fields.put(same, Int.of(number(facts.get(same))));
    }
    // Java does not report blocks, so they are worked out for a file with no holes.
    fields.put("blocks", Int.of(Math.ceilDiv(number(facts.get("size")), BLOCK_SIZE) * 8));
    fields.put("blksize", Int.of(BLOCK_SIZE));
    fields.put("atime", Int.of(number(facts.get("lastAccessTime"))));
    fields.put("mtime", Int.of(number(facts.get("lastModifiedTime"))));
    fields.put("type", Text.of(typeOf(number(facts.get("mode")))));
    Var target = interp.variable(array).place().linkTarget(interp.dialect());
    fields.forEach((key, value) -> target.element(Text.of(key)).store(interp.dialect(), value));
  }
}
