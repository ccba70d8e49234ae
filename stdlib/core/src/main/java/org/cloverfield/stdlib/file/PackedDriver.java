package org.cloverfield.stdlib.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.posix.Errno;

/** Reads a file of a compiled program's jar. */
final class PackedDriver extends Driver {
  private final byte[] contents;
  private long position;

  PackedDriver(byte[] contents) {
    this.contents = contents;
  }

  private int offset() {
    return (int) Math.min(position, contents.length);
  }

  @Override
  public int read(byte[] bytes, int start, int length) {
    int count = Math.min(length, contents.length - offset());
    System.arraycopy(contents, offset(), bytes, start, count);
    position += count;
    return count == 0 && length > 0 ? END : count;
  }

  @Override
  public boolean isStorage() {
    return true;
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    long base = whence == Whence.START ? 0 : whence == Whence.END ? contents.length : position;
    if (base + offset < 0) {
      throw Errno.EINVAL.exception();
    }
    position = base + offset;
    return position;
  }

  @Override
  public InputStream lendInput() {
    return new ByteArrayInputStream(contents, offset(), contents.length - offset());
  }

  @Override
  public void close() {}
}
