package org.cloverfield.stdlib.posix;

import java.io.IOException;

/** A descriptor that the C library opened. */
public final class LibcDescriptor extends Descriptor {
  private static final int GET_FLAGS = 3;
  private static final int SET_FLAGS = 4;
  private static final int DUPLICATE_CLOSE_ON_EXEC = 1030;
  private static final int PATH_ONLY = 0x200000;

  /** A pipe that is ready for writing takes this many bytes without waiting. */
  private static final int PIPE_BUFFER = 4096;

  private final int number;
  private final boolean storage;
  private boolean blocking;

  LibcDescriptor(int number, boolean storage, boolean blocking) {
    this.number = number;
    this.storage = storage;
    this.blocking = blocking;
  }

  /** The two ends of a new pipe. */
  public record Pipe(Descriptor reader, Descriptor writer) {}

  public static Pipe pipe() throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int ends = call.reserve(2 * Integer.BYTES);
      call.check(Libc.PIPE2, call.address(ends), CLOSE_ON_EXEC);
      return new Pipe(
          new LibcDescriptor(call.memory.getInt(ends), false, true),
          new LibcDescriptor(call.memory.getInt(ends + Integer.BYTES), false, true));
    }
  }

  /** A hold on a folder that may be searched. It neither reads nor writes. */
  public static Descriptor ofFolder(String path) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int number = call.check(Libc.OPEN, call.string(path + "/."), PATH_ONLY | CLOSE_ON_EXEC);
      return new LibcDescriptor(number, true, true);
    }
  }

  /** A copy of a descriptor, with a number above the standard ones. */
  static Descriptor duplicate(int number) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int copy = call.check(Libc.FCNTL, number, DUPLICATE_CLOSE_ON_EXEC, ProcessStart.STANDARD);
      return new LibcDescriptor(copy, false, true);
    }
  }

  /** Sets whether a descriptor blocks, for every process that shares it. */
  public static void setBlocking(int number, boolean waits) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int flags = call.check(Libc.FCNTL, number, GET_FLAGS);
      call.check(
          Libc.FCNTL, number, SET_FLAGS, waits ? flags & ~NON_BLOCKING : flags | NON_BLOCKING);
    }
  }

  @Override
  public void setBlocking(boolean waits) throws IOException {
    if (waits != blocking && !storage) {
      setBlocking(number, waits);
    }
    blocking = waits;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int size = Math.min(length, LibcCall.TRANSFER_SIZE);
      int buffer = call.reserve(size);
      int count = transfer(call, Libc.READ, buffer, size, blocking && !storage);
      if (count <= 0) {
        return count == 0 ? -1 : 0;
      }
      call.memory.get(buffer, bytes, start, count);
      return count;
    }
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    // A virtual thread that waited in the C library would keep others from running.
    boolean waitsFirst = blocking && !storage && Thread.currentThread().isVirtual();
    try (LibcCall call = LibcCall.begin()) {
      int size = Math.min(length, waitsFirst ? PIPE_BUFFER : LibcCall.TRANSFER_SIZE);
      int buffer = call.reserve(size);
      call.memory.put(buffer, bytes, start, size);
      return Math.max(0, transfer(call, Libc.WRITE, buffer, size, waitsFirst));
    }
  }

  /** The count, or -1 if it would have had to wait. */
  private int transfer(LibcCall call, Libc function, int buffer, int size, boolean waitsFirst)
      throws IOException {
    for (boolean waits = waitsFirst; ; waits = blocking) {
      if (waits) {
        Readiness.await(number, function == Libc.READ ? Readiness.READ : Readiness.WRITE);
      }
      int count = (int) call.invoke(function, number, call.address(buffer), size);
      if (count >= 0 || (call.errno() == Errno.EAGAIN && !blocking)) {
        return count;
      }
      if (call.errno() != Errno.EAGAIN && call.errno() != Errno.EINTR) {
        throw call.errno().exception();
      }
    }
  }

  @Override
  public boolean isStorage() {
    return storage;
  }

  @Override
  public boolean canSeek() {
    if (storage) {
      return true;
    }
    try (LibcCall call = LibcCall.begin()) {
      return call.invoke(Libc.LSEEK, number, 0, CURRENT) >= 0;
    }
  }

  @Override
  public long seek(long offset, int whence) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      long position = call.invoke(Libc.LSEEK, number, offset, whence);
      if (position == -1) {
        throw call.errno().exception();
      }
      return position;
    }
  }

  @Override
  public void truncate(long length) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      call.check(Libc.FTRUNCATE, number, length);
    }
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  protected void release() throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      // It is closed even so, and a second try might close another thread's.
      if ((int) call.invoke(Libc.CLOSE, number) == -1 && call.errno() != Errno.EINTR) {
        throw call.errno().exception();
      }
    }
  }
}
