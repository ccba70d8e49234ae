package org.cloverfield.stdlib.posix;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/** An open file, pipe or device. It stays open until each of its holders has closed it. */
public abstract class Descriptor implements Closeable {
  /** The {@link #number} of one that the C library does not know. */
  public static final int NONE = -1;

  // The flags of FileCalls.open, with the values that Linux gives them.
  public static final int READ_ONLY = 0;
  public static final int WRITE_ONLY = 1;
  public static final int READ_WRITE = 2;
  public static final int CREATE = 0x40;
  public static final int EXCLUSIVE = 0x80;
  public static final int NO_CONTROLLING_TERMINAL = 0x100;
  public static final int TRUNCATE = 0x200;
  public static final int APPEND = 0x400;
  public static final int NON_BLOCKING = 0x800;

  // Where seek counts from.
  public static final int START = 0;
  public static final int CURRENT = 1;
  public static final int END = 2;

  static final int ACCESS_MASK = 3;
  static final int CLOSE_ON_EXEC = 0x80000;

  private static final int CHUNK_SIZE = 1 << 14;

  private final AtomicInteger holders = new AtomicInteger(1);

  /** Reads some bytes and returns their count, -1 at the end, or 0 if it must not wait. */
  public abstract int read(byte[] bytes, int start, int length) throws IOException;

  /** Writes some bytes and returns their count, which is 0 if it must not wait. */
  public int write(byte[] bytes, int start, int length) throws IOException {
    throw Errno.EBADF.exception();
  }

  /** Whether it is a plain file, which is always ready. */
  public abstract boolean isStorage();

  public abstract boolean canSeek();

  /** Moves, and returns the new position. */
  public abstract long seek(long offset, int whence) throws IOException;

  public void truncate(long length) throws IOException {
    throw Errno.EINVAL.exception();
  }

  /** Its number, for {@link Readiness}, {@link Terminal} and {@link Children}, or {@link #NONE}. */
  public int number() {
    return NONE;
  }

  /** Only one that has a number can stop blocking. */
  public void setBlocking(boolean waits) throws IOException {}

  /** How the JDK can give a child this very file, if it can. */
  public ProcessBuilder.@Nullable Redirect redirect(boolean writes) throws IOException {
    return null;
  }

  protected abstract void release() throws IOException;

  /** Adds a holder. */
  public final Descriptor retain() {
    holders.incrementAndGet();
    return this;
  }

  @Override
  public final void close() throws IOException {
    if (holders.decrementAndGet() == 0) {
      release();
    }
  }

  public final byte[] readAll() throws IOException {
    byte[] all = new byte[CHUNK_SIZE];
    int size = 0;
    for (int count = 0; count >= 0; count = read(all, size, all.length - size)) {
      size += count;
      if (size == all.length) {
        all = Arrays.copyOf(all, Text.checkLength(size * 2L));
      }
    }
    return Arrays.copyOf(all, size);
  }

  public final void writeAll(byte[] bytes, int start, int length) throws IOException {
    for (int done = 0; done < length; ) {
      done += write(bytes, start + done, length - done);
    }
  }

  /** Another holder, as a stream. */
  public final InputStream newReader() {
    retain();
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int start, int length) throws IOException {
        return Descriptor.this.read(bytes, start, length);
      }

      @Override
      public void close() throws IOException {
        Descriptor.this.close();
      }
    };
  }

  /** Another holder, as a stream. */
  public final OutputStream newWriter() {
    retain();
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        writeAll(bytes, start, length);
      }

      @Override
      public void close() throws IOException {
        Descriptor.this.close();
      }
    };
  }
}
