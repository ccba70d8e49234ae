package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.nio.channels.FileChannel;
import org.cloverfield.stdlib.posix.Errno;

/** Positions in what may be a file, or may be a pipe or terminal. */
public final class FilePositions {
  private FilePositions() {}

  public static boolean hasPosition(FileChannel file) {
    try {
      return file.position() >= 0;
    } catch (IOException pipe) {
      return false;
    }
  }

  /** Moves as {@link Driver#seek} does. */
  public static long seek(FileChannel file, long offset, Driver.Whence whence) throws IOException {
    long base =
        whence == Driver.Whence.START
            ? 0
            : whence == Driver.Whence.END ? file.size() : file.position();
    if (base + offset < 0) {
      throw Errno.EINVAL.exception();
    }
    file.position(base + offset);
    return base + offset;
  }
}
