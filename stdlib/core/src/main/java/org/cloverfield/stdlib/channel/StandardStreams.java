package org.cloverfield.stdlib.channel;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.posix.ProcessStart;

/** Where a family of interpreters sends its standard output and error. Threads may share it. */
public record StandardStreams(OutputStream out, OutputStream err) {
  // Made once, since a descriptor keeps every stream that was ever made on it.
  static final InputStream PROCESS_INPUT =
      ProcessStart.wasClosed(0)
          ? InputStream.nullInputStream()
          : new FileInputStream(FileDescriptor.in);
  static final StandardStreams PROCESS =
      new StandardStreams(output(1, FileDescriptor.out), output(2, FileDescriptor.err));

  private static OutputStream output(int number, FileDescriptor descriptor) {
    return ProcessStart.wasClosed(number)
        ? OutputStream.nullOutputStream()
        : new FileOutputStream(descriptor);
  }

  /** A family's streams, for another to write to. From now on it writes each line at once. */
  public static StandardStreams share(Interp interp) {
    StandardStreams lent = interp.root().existingService(StandardStreams.class);
    return lent != null ? lent : ChannelTable.of(interp.root()).family().share();
  }

  /** Has a new family write to these streams, never close them, and have no input. */
  public void lendTo(Interp root) {
    root.addService(this);
  }

  /** Writes a line to standard error, where no script can be told. */
  public void complain(String line) {
    synchronized (err) {
      new PrintStream(err, true, StandardCharsets.UTF_8).println(line);
    }
  }
}
