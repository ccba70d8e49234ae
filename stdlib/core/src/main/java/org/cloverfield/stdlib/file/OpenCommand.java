package org.cloverfield.stdlib.file;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.DescriptorDriver;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.channel.TerminalOptions;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.Terminal;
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
      example = "set f [open log.txt a]; puts $f started; close $f",
      roles = "TEXT*",
      options =
          """
          r: Reads a file that exists. This is the default.
          w: Writes a file, which is made or emptied.
          a: Writes at the end of a file, which is made if need be.
          r+: Is r, and writes too.
          w+: Is w, and reads too.
          a+: Is a, and reads too.
          rb: Is r with plain bytes. Each mode takes a b.
          """)
  static String open(
      Interp interp, String name, @Nullable Value access, @Nullable Integer permissions) {
    OpenMode mode = OpenMode.parse(access == null ? Text.of("r") : access);
    try {
      if (name.indexOf(0) >= 0) {
        throw new ScriptError(
            "couldn't open \"" + name + "\": filename is invalid on this platform");
      }
      Channel channel =
          name.startsWith("|")
              ? PipelineDriver.open(interp, Text.of(name.substring(1)).asList(), mode.directions())
              : openFile(
                  interp, name, mode, permissions == null ? DEFAULT_PERMISSIONS : permissions);
      if (mode.binary()) {
        channel.useBinary();
      }
      if ((mode.flags() & Descriptor.NON_BLOCKING) != 0) {
        channel.setBlocking(false);
      }
      return channel.name();
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't open \"" + name + "\"");
    }
  }

  private static Channel openFile(Interp interp, String name, OpenMode mode, int permissions)
      throws IOException {
    if (name.startsWith("/dev/") || name.startsWith("/proc/")) {
      StandardChannels.flush(interp); // It may be /dev/stdout or the terminal.
    }
    Descriptor file = FilePath.of(interp, name).open(mode.flags(), permissions);
    if (mode.startsAtEnd() && file.isStorage()) {
      file.seek(0, Descriptor.END);
    }
    Channel channel = channelOn(interp, file, mode.directions());
    if (!name.equals("/dev/tty")
        && !name.startsWith("/dev/std")
        && Terminal.behind(file) instanceof Terminal line) {
      TerminalOptions.prepare(channel, line);
    }
    return channel;
  }

  static Channel channelOn(Interp interp, Descriptor file, int directions) {
    ChannelTable table = ChannelTable.of(interp);
    return table.open(table.newName("file"), DescriptorDriver.of(file, directions), directions);
  }
}
