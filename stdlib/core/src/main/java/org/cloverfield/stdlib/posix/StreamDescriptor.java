package org.cloverfield.stdlib.posix;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A Java stream that reads or writes: of a file, of a child process, or of a host program. */
public final class StreamDescriptor extends Descriptor {
  // The JDK copies each transfer through native memory of the same size.
  private static final int LARGEST_TRANSFER = 1 << 18;

  private final Closeable stream;
  private final boolean storage;
  private boolean blocking = true;

  public StreamDescriptor(InputStream stream, boolean storage) {
    this.stream = stream;
    this.storage = storage;
  }

  public StreamDescriptor(OutputStream stream, boolean storage) {
    this.stream = stream;
    this.storage = storage;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    // Others share standard input, so it is polled and its flags are left alone.
    if (!blocking && !storage && !Readiness.isReady(number(), Readiness.READ)) {
      return 0;
    }
    return ((InputStream) stream).read(bytes, start, Math.min(length, LARGEST_TRANSFER));
  }

  /** Whether a read is known not to wait. */
  public boolean hasInput() throws IOException {
    return ((InputStream) stream).available() > 0;
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    int count = Math.min(length, LARGEST_TRANSFER);
    ((OutputStream) stream).write(bytes, start, count);
    ((OutputStream) stream).flush();
    return count;
  }

  @Override
  public void setBlocking(boolean waits) {
    blocking = waits || number() == NONE;
  }

  @Override
  public boolean isStorage() {
    return storage;
  }

  private @Nullable FileChannel file() {
    return stream instanceof FileInputStream in
        ? in.getChannel()
        : stream instanceof FileOutputStream out ? out.getChannel() : null;
  }

  @Override
  public boolean canSeek() {
    return storage || (file() instanceof FileChannel file && FilePositions.hasPosition(file));
  }

  @Override
  public long seek(long offset, int whence) throws IOException {
    return FilePositions.seek(Objects.requireNonNull(file()), offset, whence);
  }

  @Override
  public void truncate(long length) throws IOException {
    if (!(file() instanceof FileChannel file)) {
      throw Errno.EINVAL.exception();
    }
    FilePositions.truncate(file, length);
  }

  private @Nullable FileDescriptor handle() {
    try {
      return stream instanceof FileInputStream in
          ? in.getFD()
          : stream instanceof FileOutputStream out ? out.getFD() : null;
    } catch (IOException none) {
      return null;
    }
  }

  @Override
  public int number() {
    return handle() instanceof FileDescriptor handle ? DescriptorNumbers.of(handle) : NONE;
  }

  @Override
  public ProcessBuilder.@Nullable Redirect redirect(boolean writes) {
    return handle() instanceof FileDescriptor handle && DescriptorNumbers.standard(handle) != NONE
        ? ProcessBuilder.Redirect.INHERIT
        : null;
  }

  @Override
  protected void release() throws IOException {
    stream.close();
  }
}
