package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/**
 * A pipe within this process, between channels or between a channel and a thread.
 *
 * <p>It holds a bounded queue of bytes and counts the readers and writers that are open; it starts
 * with one of each. A channel at either end is told, through the event loop, when it may go on.
 */
public final class Conduit {
  private static final int CAPACITY = 1 << 16;

  private final ByteQueue queue = new ByteQueue();
  private int readers = 1;
  private int writers = 1;
  private @Nullable Runnable tellReader;
  private @Nullable Runnable tellWriter;

  private static Runnable teller(Channel channel) {
    Interp root = channel.root();
    EventLoop loop = EventLoop.of(root);
    AtomicBoolean posted = new AtomicBoolean();
    return () -> {
      if (!posted.getAndSet(true)) {
        loop.post(
            () -> {
              posted.set(false);
              if (channel.belongsTo(root)) {
                channel.updateEvents();
              }
            });
      }
    };
  }

  public synchronized void watchReader(Channel channel) {
    tellReader = teller(channel);
  }

  public synchronized void watchWriter(Channel channel) {
    tellWriter = teller(channel);
  }

  private void changed(@Nullable Runnable tell) {
    notifyAll();
    if (tell != null) {
      tell.run();
    }
  }

  public synchronized boolean canRead() {
    return !queue.isEmpty() || writers == 0;
  }

  public synchronized boolean canWrite() {
    return queue.size() < CAPACITY || readers == 0;
  }

  private void await() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** Reads as {@link Driver#read} does. */
  public synchronized int read(byte[] bytes, int start, int length, boolean waits)
      throws IOException {
    while (waits && !canRead()) {
      await();
    }
    if (queue.isEmpty()) {
      return writers == 0 ? Driver.END : 0;
    }
    changed(tellWriter);
    return queue.take(bytes, start, length);
  }

  /** Writes as {@link Driver#write} does. */
  public synchronized int write(byte[] bytes, int start, int length, boolean waits)
      throws IOException {
    while (waits && !canWrite()) {
      await();
    }
    if (readers == 0) {
      throw Errno.EPIPE.exception();
    }
    int count = Math.min(length, CAPACITY - queue.size());
    if (count > 0) {
      queue.add(bytes, start, count);
      changed(tellReader);
    }
    return count;
  }

  public synchronized void closeReader() {
    readers--;
    changed(tellWriter);
  }

  public synchronized void closeWriter() {
    writers--;
    changed(tellReader);
  }

  /** Opens one more reading end. */
  public synchronized InputStream newReader() {
    readers++;
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int start, int length) throws IOException {
        return Conduit.this.read(bytes, start, length, true);
      }

      @Override
      public void close() {
        closeReader();
      }
    };
  }

  /** Opens one more writing end. */
  public synchronized OutputStream newWriter() {
    writers++;
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        for (int done = 0; done < length; ) {
          done += Conduit.this.write(bytes, start + done, length - done, true);
        }
      }

      @Override
      public void close() {
        closeWriter();
      }
    };
  }

  /** Hands the first writing end to a thread that copies a stream into it. */
  public void fillFrom(InputStream source) {
    OutputStream end = newWriter();
    closeWriter();
    pump(source, end);
  }

  /** Hands the first reading end to a thread that copies it to a stream. */
  public Thread drainTo(OutputStream sink) {
    InputStream end = newReader();
    closeReader();
    return pump(end, sink);
  }

  /** Starts a thread that copies until either stream ends, and then closes both. */
  public static Thread pump(InputStream from, OutputStream to) {
    Thread thread =
        new Thread("pump") {
          @Override
          public void run() {
            byte[] chunk = new byte[CAPACITY / 4];
            try (from;
                to) {
              for (int count = from.read(chunk); count >= 0; count = from.read(chunk)) {
                to.write(chunk, 0, count);
                to.flush();
              }
            } catch (IOException ended) {
              // Closing both ends tells each side.
            }
          }
        };
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
