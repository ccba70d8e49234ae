package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Positions in what may be a file, or may be a pipe or terminal. */
final class FilePositions {
  private FilePositions() {}

  static boolean hasPosition(FileChannel file) {
    try {
      return file.position() >= 0;
    } catch (IOException pipe) {
      return false;
    }
  }

  /** Moves as {@link Descriptor#seek} does. */
  static long seek(FileChannel file, long offset, int whence) throws IOException {
    long base =
        whence == Descriptor.START ? 0 : whence == Descriptor.END ? file.size() : file.position();
    if (base + offset < 0) {
      throw Errno.EINVAL.exception();
    }
    file.position(base + offset);
    return base + offset;
  }

  /** Unlike the JDK's, this can also make a file longer, and keeps the position. */
  static void truncate(FileChannel file, long length) throws IOException {
    long position = file.position();
    if (length > file.size()) {
      file.write(ByteBuffer.allocate(1), length - 1);
    }
    file.truncate(length).position(position);
  }
}
