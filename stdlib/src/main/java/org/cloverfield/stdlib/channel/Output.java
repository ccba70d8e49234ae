package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;

/**
 * The writing side of a channel.
 *
 * <p>The buffer holds encoded bytes. The first {@code overdue} of them were to be written, but the
 * driver would have had to wait: the event loop writes them when it can. The lock is held while
 * bytes leave the buffer, so that the thread that rescues them at a signal writes none twice.
 */
final class Output {
  /** When the buffer is written out. */
  enum Buffering {
    FULL,
    LINE,
    NONE
  }

  final ByteQueue buffer = new ByteQueue();
  Translation translation = Translation.LF;
  Buffering buffering = Buffering.FULL;
  int eofChar;

  /** Whether whole lines may wait for a full buffer, as long as nobody could tell. */
  boolean holdsLines;

  private final Channel channel;
  private final ReentrantLock lock = new ReentrantLock();
  private int overdue;
  private boolean stalled;
  private boolean draining;

  Output(Channel channel) {
    this.channel = channel;
  }

  /** Whether the event loop has bytes to write. */
  boolean isStalled() {
    return stalled;
  }

  /** Writes a long text a slice at a time, so that it is never encoded whole. Returns the rest. */
  private String writeMostOf(String text) throws IOException {
    int start = 0;
    while (text.length() - start > 2 * Channel.BULK_SIZE) {
      int end = text.offsetByCodePoints(start + Channel.BULK_SIZE, 1);
      write(Text.of(text.substring(start, end)), false);
      start = end;
    }
    return text.substring(start);
  }

  void write(Value value, boolean newline) throws IOException {
    Encoding encoding = channel.encoding;
    boolean plainEnds = translation == Translation.LF || translation == Translation.AUTO;
    boolean watchesLines = buffering == Buffering.LINE && !holdsLines;
    boolean hasLineEnd = newline;
    if (plainEnds && encoding.isTransparent() && value instanceof Text text && text.isBytes()) {
      buffer.add(text.asBytes());
      hasLineEnd |= watchesLines && text.toString().indexOf('\n') >= 0;
    } else {
      String text = value.toString();
      text = encoding == Encoding.UTF_8 ? writeMostOf(text) : text;
      buffer.add(encoding.encode(plainEnds ? text : text.replace("\n", lineEnd())));
      hasLineEnd |= watchesLines && text.indexOf('\n') >= 0;
    }
    if (newline && plainEnds && encoding == Encoding.UTF_8) {
      buffer.add((byte) '\n');
    } else if (newline) {
      buffer.add(encoding.encode(lineEnd()));
    }
    int capacity = holdsLines ? Channel.BULK_SIZE : channel.bufferSize;
    if (buffering == Buffering.NONE || (watchesLines && hasLineEnd)) {
      flush();
    } else if (buffer.size() - overdue >= capacity) {
      send(buffer.size() - (holdsLines ? 0 : (buffer.size() - overdue) % capacity));
    }
  }

  private String lineEnd() {
    return translation == Translation.CRLF ? "\r\n" : translation == Translation.CR ? "\r" : "\n";
  }

  void flush() throws IOException {
    send(buffer.size());
  }

  private void send(int count) throws IOException {
    overdue = count;
    if (!stalled || channel.isBlocking()) {
      resume();
    }
  }

  /** Writes the overdue bytes, as far as the driver takes them. An error drops all output. */
  void resume() throws IOException {
    if (draining) {
      return;
    }
    Driver driver = channel.driver();
    boolean wasStalled = stalled;
    stalled = false;
    draining = true;
    lock.lock();
    try {
      while (overdue > 0 && !stalled) {
        int size = buffer.size();
        int piece = driver.runsScripts() ? Math.min(overdue, channel.bufferSize) : overdue;
        int written = driver.write(buffer.bytes, buffer.head, Math.min(piece, size));
        buffer.head = Math.min(buffer.head + written, buffer.tail);
        overdue = Math.min(overdue - written, buffer.size());
        stalled = written == 0 && overdue > 0;
      }
      stalled |= driver instanceof Transform transform && !transform.drain();
      if (buffer.isEmpty()) {
        buffer.clear();
      }
    } catch (IOException | ScriptError failure) {
      buffer.clear();
      overdue = 0;
      throw failure;
    } finally {
      lock.unlock();
      draining = false;
      if (stalled != wasStalled) {
        channel.events().update();
      }
    }
  }

  /** Writes the buffer from another thread as the process dies. It keeps the lock for good. */
  void rescue() throws IOException, InterruptedException {
    Driver driver = channel.driver();
    if (!driver.runsScripts() && lock.tryLock(1, TimeUnit.SECONDS)) {
      buffer.writeTo(driver, buffer.size());
      for (; driver instanceof Transform transform; driver = transform.below()) {
        transform.finish();
      }
    }
  }
}
