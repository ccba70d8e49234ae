package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.Arrays;
import org.cloverfield.runtime.value.Text;

/** Bytes in order: those from {@code head} up to {@code tail} of one array that grows. */
public final class ByteQueue {
  private static final byte[] NONE = new byte[0];
  private static final int SMALLEST = 64;
  private static final int LARGEST_KEPT = 1 << 20;

  byte[] bytes = NONE;
  int head;
  int tail;

  public int size() {
    return tail - head;
  }

  public boolean isEmpty() {
    return head == tail;
  }

  public void clear() {
    head = 0;
    tail = 0;
    if (bytes.length > LARGEST_KEPT) {
      bytes = NONE;
    }
  }

  /** Makes room for more bytes after the tail. */
  void reserve(int count) {
    if (count <= bytes.length - tail) {
      return;
    }
    int size = size();
    int needed = Text.checkLength((long) size + count);
    byte[] target =
        needed <= bytes.length && head >= size
            ? bytes
            : new byte[Math.clamp(2L * size + count, SMALLEST, Text.MAX_LENGTH)];
    System.arraycopy(bytes, head, target, 0, size);
    bytes = target;
    head = 0;
    tail = size;
  }

  public void add(byte[] more) {
    add(more, 0, more.length);
  }

  public void add(byte[] more, int start, int length) {
    reserve(length);
    System.arraycopy(more, start, bytes, tail, length);
    tail += length;
  }

  void add(byte one) {
    reserve(1);
    bytes[tail++] = one;
  }

  /** Moves up to {@code length} bytes out, and returns their count. */
  public int take(byte[] target, int start, int length) {
    int count = Math.min(length, size());
    System.arraycopy(bytes, head, target, start, count);
    head += count;
    return count;
  }

  public byte[] takeAll() {
    byte[] all = Arrays.copyOfRange(bytes, head, tail);
    clear();
    return all;
  }

  /** Writes the first {@code count} bytes, and says whether the driver took them all. */
  boolean writeTo(Driver driver, int count) throws IOException {
    int kept = size() - count;
    while (size() > kept) {
      int written = driver.write(bytes, head, size() - kept);
      if (written == 0) {
        return false;
      }
      head = Math.min(head + written, tail);
    }
    if (isEmpty()) {
      clear();
    }
    return true;
  }
}
