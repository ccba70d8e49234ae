package org.example.pricing;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;

/**
 * Serves any number of threads from a few interpreters, each of which one thread uses at a time.
 */
public final class PriceService implements AutoCloseable {
  private final Queue<PriceRule> idle = new ConcurrentLinkedQueue<>();
  private final Semaphore turns;
  private final int size;

  /** One interpreter for each core is enough, unless the script waits for something. */
  public PriceService(String script, Map<String, Long> listPrices, int size) {
    this.size = size;
    turns = new Semaphore(size, true);
    for (int i = 0; i < size; i++) {
      idle.add(new PriceRule(script, listPrices));
    }
  }

  public long total(String item, int quantity) {
    turns.acquireUninterruptibly();
    PriceRule rule = idle.remove();
    try {
      return rule.total(item, quantity);
    } finally {
      idle.add(rule);
      turns.release();
    }
  }

  /** Waits for the calls that are under way. */
  @Override
  public void close() {
    turns.acquireUninterruptibly(size);
    idle.forEach(PriceRule::close);
    turns.release(size);
  }
}
