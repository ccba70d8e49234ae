package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.Libc;
import org.cloverfield.stdlib.posix.LibcDescriptor;

/** {@code chan pipe}, and one end of such a pipe where the system cannot make it. */
final class PipeEnd extends Driver {
  private final Conduit conduit;
  private final int direction;
  private boolean blocking = true;

  private PipeEnd(Conduit conduit, int direction) {
    this.conduit = conduit;
    this.direction = direction;
  }

  @Builtin(
      name = "chan pipe",
      usage = "",
      summary = "Makes a pipe, and gives its two ends.",
      example = "lassign [chan pipe] in out; puts $out hi; close $out; gets $in => hi")
  @Safe
  static ListValue pipe(Interp interp, Call call, Value... none) {
    if (none.length > 0) {
      ScriptError error = call.wrongArguments();
      throw error.withMessage(error.getMessage().replaceFirst("\"$", " \"")); // As tclsh words it.
    }
    ChannelTable table = ChannelTable.of(interp);
    if (Libc.isAvailable()) {
      return systemPipe(table);
    }
    Conduit conduit = new Conduit();
    Channel reader = table.open(table.newName("file"), new PipeEnd(conduit, READ), READ);
    Channel writer = table.open(table.newName("file"), new PipeEnd(conduit, WRITE), WRITE);
    conduit.watchReader(reader);
    conduit.watchWriter(writer);
    return ListValue.ofStrings(reader.name(), writer.name());
  }

  private static ListValue systemPipe(ChannelTable table) {
    try {
      LibcDescriptor.Pipe pipe = LibcDescriptor.pipe();
      return ListValue.ofStrings(
          table.open(table.newName("file"), DescriptorDriver.of(pipe.reader(), READ), READ).name(),
          table
              .open(table.newName("file"), DescriptorDriver.of(pipe.writer(), WRITE), WRITE)
              .name());
    } catch (IOException failure) {
      throw Errno.of(failure).error("pipe creation failed");
    }
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    return conduit.read(bytes, start, length, blocking);
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    return conduit.write(bytes, start, length, blocking);
  }

  @Override
  public void setBlocking(boolean waits) {
    blocking = waits;
  }

  @Override
  public int ready() {
    return (direction == READ ? conduit.canRead() : conduit.canWrite()) ? direction : 0;
  }

  @Override
  public boolean canMove() {
    return true;
  }

  @Override
  public void joinLoop() {
    if (direction == READ) {
      conduit.watchReader(channel());
    } else {
      conduit.watchWriter(channel());
    }
  }

  @Override
  public void close() {
    if (direction == READ) {
      conduit.closeReader();
    } else {
      conduit.closeWriter();
    }
  }

  @Override
  public InputStream lendInput() {
    return conduit.newReader();
  }

  @Override
  public boolean canInterruptBorrower() {
    return true;
  }

  @Override
  public OutputStream lendOutput() {
    return conduit.newWriter();
  }
}
