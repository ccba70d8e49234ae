package org.cloverfield.stdlib.process;

import static org.cloverfield.runtime.declare.Effect.PURE;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.ExitRequest;
import org.jspecify.annotations.Nullable;

/** Commands about this process. */
final class ProcessCommands {
  private ProcessCommands() {}

  @Builtin(name = "exit", usage = "?returnCode?")
  static void exit(@Nullable Integer status) {
    throw new ExitRequest(status == null ? 0 : status);
  }

  @Builtin(name = "info nameofexecutable", usage = "", effect = PURE)
  static String executable() {
    return System.getProperty("clover.launcher", "");
  }

  @Builtin(name = "info hostname", usage = "", effect = PURE)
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
