package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.StreamDescriptor;
import org.cloverfield.stdlib.posix.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * A file, pipe or device. The event loop polls one that has a number. Any other cannot be polled,
 * so once it must not be waited for, a thread serves it through a {@link Conduit}.
 */
public class DescriptorDriver extends Driver {
  private @Nullable Descriptor input;
  private @Nullable Descriptor output;
  private @Nullable Conduit ahead;
  private @Nullable Conduit behind;
  private boolean blocking = true;

  /** Takes one hold on each descriptor that is given. */
  public DescriptorDriver(@Nullable Descriptor input, @Nullable Descriptor output) {
    this.input = input;
    this.output = output;
  }

  /** Takes the hold on a descriptor that is open in these directions. */
  public static DescriptorDriver of(Descriptor descriptor, int directions) {
    return new DescriptorDriver(
        (directions & READ) != 0 ? descriptor : null,
        directions == WRITE ? descriptor : (directions & WRITE) != 0 ? descriptor.retain() : null);
  }

  /** Reads from a host's stream instead, and never closes it. */
  void replaceInput(InputStream stream) {
    input = new StreamDescriptor(stream, false).retain();
    ahead = null;
  }

  void keepInputOpen() {
    if (input != null) {
      input.retain();
    }
  }

  private @Nullable Descriptor either() {
    return input != null ? input : output;
  }

  private static Descriptor present(@Nullable Descriptor descriptor) throws IOException {
    if (descriptor == null) {
      throw Errno.EBADF.exception();
    }
    return descriptor;
  }

  private static boolean needsThread(Descriptor descriptor) {
    return !descriptor.isStorage() && descriptor.number() == Descriptor.NONE;
  }

  private Conduit ahead(Descriptor source) {
    if (ahead == null) {
      ahead = new Conduit();
      ahead.watchReader(channel());
      ahead.fillFrom(source.newReader());
    }
    return ahead;
  }

  private Conduit behind(Descriptor sink) {
    if (behind == null) {
      Conduit conduit = new Conduit();
      conduit.watchWriter(channel());
      channel().awaitAtExit(conduit.drainTo(sink.newWriter()));
      behind = conduit;
    }
    return behind;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    Descriptor source = input;
    if (source == null) {
      return END;
    }
    boolean direct =
        ahead == null
            && (blocking
                || !needsThread(source)
                || (source instanceof StreamDescriptor stream && stream.hasInput()));
    try {
      return direct
          ? source.read(bytes, start, length)
          : ahead(source).read(bytes, start, length, blocking);
    } catch (InterruptedIOException interrupted) {
      throw EventLoop.interrupted();
    }
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    Descriptor sink = present(output);
    return behind == null && (blocking || !needsThread(sink))
        ? sink.write(bytes, start, length)
        : behind(sink).write(bytes, start, length, blocking);
  }

  @Override
  public void setBlocking(boolean waits) throws IOException {
    blocking = waits;
    if (input != null) {
      input.setBlocking(waits);
    }
    if (output != null) {
      output.setBlocking(waits);
    }
  }

  private static int polledNumber(@Nullable Descriptor descriptor, boolean wanted) {
    return descriptor == null || !wanted || descriptor.isStorage()
        ? Descriptor.NONE
        : descriptor.number();
  }

  @Override
  public void watch(int directions) {
    if (input != null && (directions & READ) != 0 && needsThread(input)) {
      ahead(input);
    }
    DescriptorWatch.of(channel().root())
        .set(
            channel(),
            polledNumber(input, (directions & READ) != 0),
            polledNumber(output, (directions & WRITE) != 0));
  }

  @Override
  public int ready() {
    boolean readable = ahead != null ? ahead.canRead() : input != null && input.isStorage();
    boolean writable =
        behind != null
            ? behind.canWrite()
            : output != null && polledNumber(output, true) == Descriptor.NONE;
    return (readable ? READ : 0) | (writable ? WRITE : 0);
  }

  @Override
  public boolean canMove() {
    return true;
  }

  @Override
  public void joinLoop() {
    if (ahead != null) {
      ahead.watchReader(channel());
    }
    if (behind != null) {
      behind.watchWriter(channel());
    }
  }

  @Override
  public boolean isStorage() {
    return either() instanceof Descriptor descriptor && descriptor.isStorage();
  }

  @Override
  public boolean canSeek() {
    return ahead == null
        && behind == null
        && either() instanceof Descriptor descriptor
        && descriptor.canSeek();
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    return present(either()).seek(offset, whence.number);
  }

  @Override
  public void truncate(long length) throws IOException {
    present(output).truncate(length);
  }

  @Override
  public void closeHalf(int direction) throws IOException {
    Descriptor closing = direction == READ ? input : output;
    if (closing == null) {
      return;
    }
    if (direction == READ) {
      input = null;
      if (ahead != null) {
        ahead.closeReader();
      }
    } else {
      output = null;
      if (behind != null) {
        behind.closeWriter();
      }
    }
    closing.close();
  }

  @Override
  public void close() throws IOException {
    try {
      closeHalf(WRITE);
    } finally {
      closeHalf(READ);
    }
  }

  @Override
  public @Nullable Terminal terminal() {
    return either() instanceof Descriptor descriptor ? Terminal.behind(descriptor) : null;
  }

  @Override
  public int descriptor(int direction) throws IOException {
    return present(direction == READ ? input : output).number();
  }

  @Override
  public ProcessBuilder.@Nullable Redirect redirect(int direction) throws IOException {
    return present(direction == READ ? input : output).redirect(direction == WRITE);
  }

  @Override
  public InputStream lendInput() throws IOException {
    Descriptor source = present(input);
    return needsThread(source) ? ahead(source).newReader() : source.newReader();
  }

  @Override
  public boolean canInterruptBorrower() {
    return !isStorage(); // Interrupting a read of a file would close it.
  }

  @Override
  public OutputStream lendOutput() throws IOException {
    Descriptor sink = present(output);
    return needsThread(sink) ? behind(sink).newWriter() : sink.newWriter();
  }
}
