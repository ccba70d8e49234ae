package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.cloverfield.stdlib.process.PipelineDriver;
import org.jspecify.annotations.Nullable;

/** The {@code open} command. */
final class OpenCommand {
  private static final int DEFAULT_PERMISSIONS = 0666;

  private OpenCommand() {}

  @Builtin(
      name = "open",
      usage = "fileName ?access? ?permissions?",
      summary = "Opens a file or a pipeline as a channel.",
      roles = "TEXT*")
  static String open(
      Interp interp, String name, @Nullable Value access, @Nullable Integer permissions) {
    OpenMode mode = OpenMode.parse(access == null ? Text.of("r") : access);
    try {
      if (name.indexOf(0) >= 0) {
        throw new ScriptError(
            "couldn't open \"" + name + "\": filename is invalid on this platform");
      }
      if (access != null && access.toString().contains("NOCTTY")) {
        refuseDevice(interp, name);
      }
      Channel channel =
          name.startsWith("|")
              ? PipelineDriver.open(interp, Text.of(name.substring(1)).asList(), mode.directions())
              : openFile(
                  interp,
                  WorkingDirectory.resolve(interp, name),
                  mode,
                  permissions == null ? DEFAULT_PERMISSIONS : permissions);
      if (mode.binary()) {
        channel.useBinary();
      }
      if (mode.nonBlocking()) {
        channel.setBlocking(false);
      }
      return channel.name();
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't open \"" + name + "\"");
    }
  }

  /** The JDK cannot pass NOCTTY on. It holds by itself for whatever cannot be a terminal. */
  private static void refuseDevice(Interp interp, String name) throws IOException {
    Path path = WorkingDirectory.resolve(interp, name);
    if (Files.exists(path) && Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
      throw new ScriptError(
          "couldn't open \"" + name + "\": NOCTTY is not supported for devices",
          "TCL",
          "UNSUPPORTED");
    }
  }

  static Channel openFile(Interp interp, Path path, OpenMode mode, int permissions)
      throws IOException {
    ChannelTable table = ChannelTable.of(interp);
    PackedFiles.Entry packed = PackedFiles.visibleAt(interp, path);
    boolean writes = (mode.directions() & Driver.WRITE) != 0;
    if (packed != null && !writes) {
      return table.open(table.newName("file"), new PackedDriver(packed.bytes()), Driver.READ);
    }
    // A new file may hide a packed one, but must not pass for its continuation.
    if (writes && (PackedFiles.isInside(interp, path) || (packed != null && !mode.truncate()))) {
      throw Errno.EROFS.exception();
    }
    if (path.startsWith("/dev")) {
      StandardChannels.flush(interp); // It may be /dev/stdout or the terminal.
    }
    FileDriver driver = new FileDriver(path, mode, permissions);
    return table.open(table.newName("file"), driver, mode.directions());
  }
}
