package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileStatus;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code file} for a file's size, type, times and status. */
final class FileFacts {

  private FileFacts() {}

  static ScriptError unreadable(String name, IOException failure) {
    return Errno.of(failure).error("could not read \"" + name + "\"");
  }

  static FileStatus status(Interp interp, String name, boolean followsLink) {
    try {
      return FilePath.of(interp, name).status(followsLink);
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  @Builtin(
      name = "file size",
      usage = "name",
      summary = "Gives the size in bytes.",
      example = "file size notes.txt => 8",
      effect = ISOLATED)
  static long size(Interp interp, String name) {
    try {
      return FilePath.of(interp, name).size();
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  @Builtin(
      name = "file type",
      usage = "name",
      summary = "Names the kind of file.",
      example = "file type . => directory",
      effect = ISOLATED)
  static String type(Interp interp, String name) {
    return status(interp, name, false).type();
  }

  @Builtin(
      name = "file atime",
      usage = "name ?time?",
      summary = "Reads or sets the time of last access.",
      example = "clock format [file atime notes.txt]",
      effect = ISOLATED)
  static long accessTime(Interp interp, String name, @Nullable Long time) {
    if (time != null) {
      setTime(interp, name, time, false);
    }
    return status(interp, name, true).accessed();
  }

  @Builtin(
      name = "file mtime",
      usage = "name ?time?",
      summary = "Reads or sets the time of last change.",
      example = "file mtime notes.txt 86400 => 86400",
      effect = ISOLATED)
  static long modificationTime(Interp interp, String name, @Nullable Long time) {
    if (time != null) {
      setTime(interp, name, time, true);
    }
    try {
      return FilePath.of(interp, name).modified();
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  private static void setTime(Interp interp, String name, long time, boolean modified) {
    FileStatus known = status(interp, name, true);
    try {
      FilePath.of(interp, name)
          .setTimes(modified ? known.accessed() : time, modified ? time : known.modified());
    } catch (IOException failure) {
      String which = modified ? "modification" : "access";
      throw Errno.of(failure).error("could not set " + which + " time for file \"" + name + "\"");
    }
  }

  @Builtin(
      name = "file stat",
      usage = "name varName",
      summary = "Stores a file's status in an array.",
      example = "file stat notes.txt about; set about(size) => 8",
      roles = "TEXT WRITE*")
  static void stat(Interp interp, String name, Value array) {
    store(interp, status(interp, name, true), array);
  }

  @Builtin(
      name = "file lstat",
      usage = "name varName",
      summary = "Stores a link's own status in an array.",
      example = "file lstat notes.txt about; set about(type) => file",
      roles = "TEXT WRITE*")
  static void linkStat(Interp interp, String name, Value array) {
    store(interp, status(interp, name, false), array);
  }

  private static void store(Interp interp, FileStatus status, Value array) {
    Map<String, Value> fields = new LinkedHashMap<>();
    fields.put("dev", Int.of(status.device()));
    fields.put("ino", Int.of(status.inode()));
    fields.put("nlink", Int.of(status.links()));
    fields.put("uid", Int.of(status.user()));
    fields.put("gid", Int.of(status.group()));
    fields.put("size", Int.of(status.size()));
    fields.put("blocks", Int.of(status.blocks()));
    fields.put("blksize", Int.of(status.blockSize()));
    fields.put("atime", Int.of(status.accessed()));
    fields.put("mtime", Int.of(status.modified()));
    fields.put("ctime", Int.of(status.changed()));
    fields.put("mode", Int.of(status.mode()));
    fields.put("type", Text.of(status.type()));
    Var target = interp.variable(array).place().linkTarget(interp.dialect());
    for (Map.Entry<String, Value> field : fields.entrySet()) {
      target.element(Text.of(field.getKey())).store(interp.dialect(), field.getValue());
    }
  }
}
