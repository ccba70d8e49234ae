package org.cloverfield.compiler.linkage;

/**
 * Counts a unit's exits for what it cannot do. One with too many is better replaced by a slower.
 */
final class ExitRate {
  private static final int MANY = 64;
  private static final long WITHIN_NANOS = 50_000_000;

  private int exits;
  private long since;

  /** Counts one more, and says whether there have been too many of late. */
  boolean isTooHigh() {
    if (exits++ == 0) {
      since = System.nanoTime();
    }
    if (exits < MANY) {
      return false;
    }
    exits = 0;
    return System.nanoTime() - since < WITHIN_NANOS;
  }
}
