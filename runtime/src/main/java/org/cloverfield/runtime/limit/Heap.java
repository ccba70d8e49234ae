package org.cloverfield.runtime.limit;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** Watches the heap without the management classes, which are slow to load. */
public final class Heap {
  private Heap() {}

  public static long usedBytes() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  public static void awaitCollection() throws InterruptedException {
    ReferenceQueue<Object> collected = new ReferenceQueue<>();
    Reference<Object> sentinel = new WeakReference<>(new Object(), collected);
    collected.remove();
    Reference.reachabilityFence(sentinel);
  }

  public static void watch(String name, Runnable watcher) {
    Thread thread = new Thread(null, watcher, name, 0, false);
    thread.setDaemon(true);
    thread.start();
  }
}
