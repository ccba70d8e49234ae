package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Utf8Text;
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

  void write(Value value, boolean newline) throws IOException {
    if (value instanceof Text text && text.isBytes() && isRaw()) {
      buffer.add(text.asBytes());
      finishWrite(newline, watchesLines() && text.toString().indexOf('\n') >= 0);
    } else if (Utf8Text.blocksOf(value) instanceof byte[][] blocks) {
      for (byte[] block : blocks) {
        writeUtf8(block, block.length);
      }
      finishWrite(newline, false);
    } else if (value instanceof Text text && text.length() > Channel.BULK_SIZE) {
      boolean endedLine = false;
      for (String piece : text.pieces()) {
        endedLine |= watchesLines() && piece.indexOf('\n') >= 0;
        addInSlices(piece);
      }
      finishWrite(newline, endedLine);
    } else {
      write(value.toString(), newline);
    }
  }

  /** So that a long text is never encoded whole. */
  private void addInSlices(String text) throws IOException {
    for (int start = 0; start < text.length(); ) {
      int end = start + Math.min(text.length() - start, Channel.BULK_SIZE);
      end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
      add(text.substring(start, end));
      sendFullBuffers();
      start = end;
    }
  }

  private void write(String text, boolean newline) throws IOException {
    add(text);
    finishWrite(newline, watchesLines() && text.indexOf('\n') >= 0);
  }

  /** Writes the whole characters with which an array starts. */
  void writeUtf8(byte[] bytes, int length) throws IOException {
    if (channel.encoding == Encoding.UTF_8 && hasPlainEnds() && !watchesLines()) {
      buffer.add(bytes, 0, length);
      finishWrite(false, false);
    } else {
      write(Encoding.UTF_8.decode(bytes, 0, length), false);
    }
  }

  private void add(String text) {
    buffer.add(
        channel.encoding.encodeWithRawBytes(hasPlainEnds() ? text : text.replace("\n", lineEnd())));
  }

  private boolean hasPlainEnds() {
    return translation == Translation.LF || translation == Translation.AUTO;
  }

  private boolean isRaw() {
    return hasPlainEnds() && channel.encoding.isTransparent();
  }

  private boolean watchesLines() {
    return buffering == Buffering.LINE;
  }

  /** Ends the line if asked, and sends what the kind of buffering says is due. */
  private void finishWrite(boolean newline, boolean endedLine) throws IOException {
    if (newline && hasPlainEnds() && channel.encoding == Encoding.UTF_8) {
      buffer.add((byte) '\n');
    } else if (newline) {
      buffer.add(channel.encoding.encode(lineEnd()));
    }
    if (buffering == Buffering.NONE || endedLine || (newline && watchesLines())) {
      flush();
    } else {
      sendFullBuffers();
    }
  }

  private void sendFullBuffers() throws IOException {
    int capacity = channel.bufferSize;
    if (buffer.size() - overdue >= capacity) {
      send(buffer.size() - (buffer.size() - overdue) % capacity);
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
      if (driver instanceof OutputDriver) {
        driver.flush();
      }
    }
  }
}
