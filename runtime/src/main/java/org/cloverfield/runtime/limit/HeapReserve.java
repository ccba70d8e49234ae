package org.cloverfield.runtime.limit;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A block of the heap that is given up when the rest is full, so that a script has room to catch
 * the error and drop its data. It is taken after the next collection that leaves room for it: a
 * short run never pays for it, and a handler does not lose it at once.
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
      Thread keeper = new Thread(null, new HeapReserve(), "clover-heap-reserve", 0, false);
      keeper.setDaemon(true);
      keeper.start();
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
        awaitCollection();
      } while (unusedBytes() < Math.max(HEAP / 4, 4L * BYTES));
      taken = new byte[BYTES];
    } catch (InterruptedException | OutOfMemoryError givenUp) {
      // As in release.
    } finally {
      settle(taken);
    }
  }

  private static long unusedBytes() {
    return HEAP - Runtime.getRuntime().totalMemory() + Runtime.getRuntime().freeMemory();
  }

  private static void awaitCollection() throws InterruptedException {
    ReferenceQueue<Object> collected = new ReferenceQueue<>();
    Reference<Object> sentinel = new WeakReference<>(new Object(), collected);
    collected.remove();
    Reference.reachabilityFence(sentinel);
  }
}
