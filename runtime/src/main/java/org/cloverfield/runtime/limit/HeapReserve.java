package org.cloverfield.runtime.limit;

import org.jspecify.annotations.Nullable;

/**
 * A block of the heap that is given up when the rest is full, so that a script has room to catch
 * the error and drop its data. It is taken after a collection that leaves room for it, once some of
 * the heap is in use: a small run never pays for it, and a handler does not lose it at once.
 */
public final class HeapReserve implements Runnable {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** G1 reuses memory by regions, of up to a thousandth of the heap or 32 MB. */
  private static final int BYTES = Math.clamp(HEAP / 512, 2 << 20, 64 << 20);

  private static byte @Nullable [] block;
  private static boolean awaited;

  private HeapReserve() {}

  /** Sees to it that there will be a reserve. */
  public static synchronized void keep() {
    if (block == null && !awaited) {
      Heap.watch("clover-heap-reserve", new HeapReserve());
      awaited = true;
    }
  }

  /**
   * Gives up the reserve, if a failure is for want of memory. It must come before any allocation.
   */
  public static void releaseFor(@Nullable Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      release();
    }
  }

  private static synchronized void release() {
    block = null;
    try {
      keep();
    } catch (OutOfMemoryError stillFull) {
      // The next failure or the next interpreter tries again.
    }
  }

  private static synchronized void settle(byte @Nullable [] taken) {
    block = taken;
    awaited = false;
  }

  @Override
  public void run() {
    byte[] taken = null;
    try {
      do {
        Heap.awaitCollection();
      } while (!isDue(Heap.usedBytes()));
      taken = new byte[BYTES];
    } catch (InterruptedException | OutOfMemoryError givenUp) {
      // As in release.
    } finally {
      settle(taken);
    }
  }

  private static boolean isDue(long used) {
    return used >= HEAP / 64 && HEAP - used >= Math.max(HEAP / 4, 4L * BYTES);
  }
}
