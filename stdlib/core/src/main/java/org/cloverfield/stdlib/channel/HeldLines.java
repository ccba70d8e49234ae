package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lines on their way to a standard output that is no terminal. A system call for each would be most
 * of the cost of a script that prints much, so those of a burst go out together: within a few
 * milliseconds, and at once when the script does anything by which the delay could be told.
 */
final class HeldLines implements Runnable {
  private static final int LINES_BEFORE_HOLDING = 32;
  private static final long DELAY_MILLIS = 10;

  private final OutputStream stream;
  private final ByteQueue held = new ByteQueue();
  private int linesUntilHolding = LINES_BEFORE_HOLDING;
  private @Nullable IOException failure;

  HeldLines(OutputStream stream) {
    this.stream = stream;
  }

  synchronized void add(byte[] bytes, int start, int length) throws IOException {
    held.add(bytes, start, length);
    if (linesUntilHolding > 0 && --linesUntilHolding == 0) {
      Thread timer = new Thread(null, this, "clover-output", 0, false);
      timer.setDaemon(true);
      timer.start();
    }
    if (linesUntilHolding > 0 || held.size() >= Channel.BULK_SIZE || failure != null) {
      release();
    }
  }

  /** Writes what is held. It also throws for a write that failed when no script could be told. */
  synchronized void release() throws IOException {
    IOException earlier = failure;
    failure = null;
    try {
      if (earlier != null) {
        throw earlier;
      }
      if (!held.isEmpty()) {
        stream.write(held.bytes, held.head, held.size());
      }
    } finally {
      held.clear();
    }
  }

  synchronized void releaseQuietly() {
    try {
      release();
    } catch (IOException kept) {
      failure = kept;
    }
  }

  /** Writes what has gathered, and says whether the burst goes on. */
  private synchronized boolean tick() {
    if (held.isEmpty()) {
      linesUntilHolding = LINES_BEFORE_HOLDING;
      return false;
    }
    releaseQuietly();
    return true;
  }

  @Override
  public void run() {
    do {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(DELAY_MILLIS));
    } while (tick());
  }
}
