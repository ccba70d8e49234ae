package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.encoding.RawBytes;

/**
 * Native memory for the arguments of a few calls to {@link Libc}. It is a direct buffer, whose
 * accessors, unlike a segment's, need no linking. Closing it gives it back for the next caller.
 */
final class LibcCall implements AutoCloseable {
  /** How many bytes a usual call has room for, beside a few paths. */
  static final int TRANSFER_SIZE = 1 << 16;

  private static final int USUAL_SIZE = TRANSFER_SIZE + (1 << 14);
  private static final int MOST_KEPT = 8;
  private static final Deque<LibcCall> FREE = new ArrayDeque<>();

  final ByteBuffer memory;
  private final MemorySegment segment;
  private int used;

  private LibcCall(int size) {
    memory = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
    segment = MemorySegment.ofBuffer(memory);
  }

  static LibcCall begin() {
    return begin(0);
  }

  /** With room for this many bytes, and a few paths. */
  static LibcCall begin(int size) {
    LibcCall call = null;
    if (size <= TRANSFER_SIZE) {
      synchronized (FREE) {
        call = FREE.poll();
      }
    }
    if (call == null) {
      call = new LibcCall(USUAL_SIZE + Math.max(0, size - TRANSFER_SIZE));
    }
    call.used = Long.BYTES; // Before that lies errno.
    return call;
  }

  /** Sets bytes aside, and gives their offset in {@link #memory}. They may hold anything. */
  int reserve(int size) throws IOException {
    if (size > memory.capacity() - used) {
      throw Errno.ENAMETOOLONG.exception();
    }
    int offset = used;
    used += (size + Long.BYTES - 1) & -Long.BYTES;
    return offset;
  }

  long address(int offset) {
    return segment.address() + offset;
  }

  /** The address of a copy of some bytes, with a null after them. */
  long copyOf(byte[] bytes) throws IOException {
    int offset = reserve(bytes.length + 1);
    memory.put(offset, bytes).put(offset + bytes.length, (byte) 0);
    return address(offset);
  }

  long string(String text) throws IOException {
    return copyOf(Encoding.UTF_8.encodeWithRawBytes(text));
  }

  /** The string at an offset, up to its null. */
  String stringAt(int offset) {
    int end = offset;
    while (memory.get(end) != 0) {
      end++;
    }
    byte[] bytes = new byte[end - offset];
    memory.get(offset, bytes);
    return RawBytes.decode(bytes, 0, bytes.length);
  }

  /** The string that a pointer at an offset leads to, which must lie in this memory too. */
  String stringBehind(int offset) {
    return stringAt((int) (memory.getLong(offset) - segment.address()));
  }

  /** Calls a function, and gives what it left in the register, of which an int is the low half. */
  long invoke(Libc function, long... words) {
    long[] all = Arrays.copyOf(words, 6);
    return function.invoke(segment, all[0], all[1], all[2], all[3], all[4], all[5]);
  }

  Errno errno() {
    return Errno.numbered(memory.getInt(0));
  }

  /** Calls a function that returns an int, which is -1 for a failure. */
  int check(Libc function, long... words) throws IOException {
    while (true) {
      int result = (int) invoke(function, words);
      if (result != -1) {
        return result;
      }
      if (errno() != Errno.EINTR) {
        throw errno().exception();
      }
    }
  }

  /** Calls a function that returns 0 or an error's number. */
  void expectZero(Libc function, long... words) throws IOException {
    int result = (int) invoke(function, words);
    if (result != 0) {
      throw Errno.numbered(result).exception();
    }
  }

  @Override
  public void close() {
    synchronized (FREE) {
      if (memory.capacity() == USUAL_SIZE && FREE.size() < MOST_KEPT) {
        FREE.push(this);
      }
    }
  }
}
