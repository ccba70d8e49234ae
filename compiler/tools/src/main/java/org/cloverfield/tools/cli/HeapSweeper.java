package org.cloverfield.tools.cli;

import java.time.Duration;
import org.cloverfield.runtime.limit.Heap;

/**
 * Asks for a full collection when the heap has grown. Left alone, the serial collector of JDK 25
 * makes none until the heap is at its maximum, so a script that keeps little would still grow to a
 * quarter of the machine's memory. A full collection also enlarges the young generation, which the
 * launcher starts small.
 *
 * <p>It is for a JVM that runs nothing else, and never for a host's.
 */
public final class HeapSweeper implements Runnable {
  private static final long LEAST_LIMIT = 256L << 20;
  private static final int GROWTH = 3;

  /** Sweeps lie at least this far apart, so that a short run which builds much pays for one. */
  private static final long LEAST_PAUSE_NANOS = 5_000_000_000L;

  private static final int WORK_FOR_EACH_SWEEP = 10;

  private HeapSweeper() {}

  public static void start() {
    Heap.watch("clover-heap-sweeper", new HeapSweeper());
  }

  @Override
  public void run() {
    try {
      for (long limit = LEAST_LIMIT; ; ) {
        do {
          Heap.awaitCollection();
        } while (Heap.usedBytes() < limit);
        long start = System.nanoTime();
        System.gc();
        limit = Math.max(LEAST_LIMIT, GROWTH * Heap.usedBytes());
        long taken = System.nanoTime() - start;
        Thread.sleep(Duration.ofNanos(Math.max(LEAST_PAUSE_NANOS, WORK_FOR_EACH_SWEEP * taken)));
      }
    } catch (InterruptedException | OutOfMemoryError full) {
      // A heap that has reached its maximum is collected unasked.
    }
  }
}
