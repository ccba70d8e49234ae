package org.cloverfield.stdlib.filesystem;

import java.io.IOException;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Errno;

/** Reads a file of a compiled program's jar. */
final class PackedDescriptor extends Descriptor {
  private final byte[] contents;
  private long position;

  PackedDescriptor(byte[] contents) {
    this.contents = contents;
  }

  @Override
  public int read(byte[] bytes, int start, int length) {
    int offset = (int) Math.min(position, contents.length);
    int count = Math.min(length, contents.length - offset);
    System.arraycopy(contents, offset, bytes, start, count);
    position += count;
    return count == 0 && length > 0 ? -1 : count;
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
  public long seek(long offset, int whence) throws IOException {
    long base = whence == START ? 0 : whence == END ? contents.length : position;
    if (base + offset < 0) {
      throw Errno.EINVAL.exception();
    }
    position = base + offset;
    return position;
  }

  @Override
  protected void release() {}
}
