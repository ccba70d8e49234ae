package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.io.OutputStream;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.StreamDescriptor;
import org.cloverfield.stdlib.posix.Terminal;
import org.jspecify.annotations.Nullable;

/** Standard output or standard error. Writes always wait, even where the channel does not block. */
final class OutputDriver extends Driver {
  private final @Nullable OutputDriver releasedFirst;
  private OutputStream stream;
  private Descriptor descriptor;
  private @Nullable HeldLines held;

  /** Makes a driver. Given another, it lets that one's held lines go first. */
  OutputDriver(OutputStream stream, @Nullable OutputDriver releasedFirst) {
    this.stream = stream;
    this.releasedFirst = releasedFirst;
    descriptor = new StreamDescriptor(stream, false);
  }

  /** Writes to another stream from now on, and never closes it. */
  void replace(OutputStream other) {
    stopHolding();
    stream = other;
    descriptor = new StreamDescriptor(other, false).retain();
  }

  OutputStream stream() {
    return stream;
  }

  void keepOpen() {
    descriptor.retain();
  }

  void holdLines() {
    held = new HeldLines(stream);
  }

  void stopHolding() {
    try {
      flush();
    } catch (IOException failure) {
      channel().failLater(failure);
    }
    held = null;
  }

  /** A failure is kept for the next write. */
  void releaseLines() {
    if (held != null) {
      held.releaseQuietly();
    }
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    if (held != null) {
      held.add(bytes, start, length);
      return length;
    }
    if (releasedFirst != null) {
      releasedFirst.releaseLines();
    }
    synchronized (stream) {
      descriptor.writeAll(bytes, start, length);
    }
    return length;
  }

  @Override
  public void flush() throws IOException {
    if (held != null) {
      held.release();
    }
  }

  @Override
  public boolean canSeek() {
    return descriptor.canSeek();
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    flush();
    return descriptor.seek(offset, whence.number);
  }

  @Override
  public void close() throws IOException {
    try {
      flush();
    } finally {
      descriptor.close();
    }
  }

  @Override
  public @Nullable Terminal terminal() {
    return Terminal.behind(descriptor);
  }

  @Override
  public int descriptor(int direction) {
    return descriptor.number();
  }

  @Override
  public ProcessBuilder.@Nullable Redirect redirect(int direction) throws IOException {
    return descriptor.redirect(true);
  }

  @Override
  public OutputStream lendOutput() {
    return descriptor.newWriter();
  }
}
