package org.cloverfield.stdlib.process;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.jspecify.annotations.Nullable;

/** Commands about this process. */
final class ProcessCommands {
  private ProcessCommands() {}

  @Builtin(name = "exit", usage = "?returnCode?", summary = "Ends the process.", example = "exit 2")
  static void exit(@Nullable Integer status) {
    throw new ExitRequest(status == null ? 0 : status);
  }

  @Safe
  @Builtin(
      name = "pid",
      usage = "?channelId?",
      summary = "Gives the id of this process, or those of a pipeline.",
      example = "puts [pid]",
      effect = PURE)
  static Value pid(Interp interp, @Nullable String channel) {
    return channel == null
        ? Int.of(ProcessHandle.current().pid())
        : ChannelTable.of(interp).get(channel).device().processIds();
  }

  @Builtin(
      name = "info nameofexecutable",
      usage = "",
      summary = "Gives the launcher's path.",
      example = "puts [info nameofexecutable]",
      effect = PURE)
  static String executable(Interp interp) {
    String launcher = System.getProperty("clover.launcher", "");
    // Tcl code that starts it expects tclsh's command line.
    return launcher.isEmpty() || interp.dialect() == Dialect.CLF ? launcher : launcher + "-tclsh";
  }

  @Builtin(
      name = "info hostname",
      usage = "",
      summary = "Names this computer.",
      effect = PURE,
      example = "puts [info hostname]")
  static String hostname() {
    try {
      // Asking the kernel needs no name server.
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      try {
        return InetAddress.getLocalHost().getHostName();
      } catch (IOException unknown) {
        return "localhost";
      }
    }
  }
}
