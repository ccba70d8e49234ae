package org.cloverfield.runtime.limit;

import org.jspecify.annotations.Nullable;

/**
 * Lets a time limit or a cancellation stop one long operation. Operations on values have no
 * interpreter at hand, so whoever enters an interpreter names its overseer for the thread.
 *
 * <p>A loop that can outlast a pass over its data counts its work with {@link #spend}. A big
 * integer's operations cannot be stopped, so under a time limit its size is bounded instead.
 */
public final class Checkpoint {
  /** Answers for the interpreter that a thread is running. Either method may throw its error. */
  public interface Overseer {
    void checkProgress();

    /** Called for an integer of more than {@link #QUICK_INTEGER_BITS}. */
    void checkHugeInteger();
  }

  /** Any operation on integers of this size ends in about a second at most. */
  public static final int QUICK_INTEGER_BITS = 1 << 20;

  /** The work to count for comparing two values, whose sizes would cost too much to ask for. */
  public static final int COMPARISON = 1 << 12;

  /** In steps of about a character each: a millisecond or so. */
  private static final long INTERVAL = 1 << 20;

  private static final ThreadLocal<@Nullable Overseer> OVERSEER = new ThreadLocal<>();

  private Checkpoint() {}

  public static @Nullable Overseer overseer() {
    return OVERSEER.get();
  }

  /** Sets this thread's overseer, and returns the one to restore. */
  public static @Nullable Overseer switchOverseer(@Nullable Overseer overseer) {
    Overseer before = OVERSEER.get();
    OVERSEER.set(overseer);
    return before;
  }

  /** Adds to a count of work, and returns the sum, or 0 if that was enough to make a check. */
  public static long spend(long spent, long work) {
    if (spent + work < INTERVAL) {
      return spent + work;
    }
    if (OVERSEER.get() instanceof Overseer overseer) {
      overseer.checkProgress();
    }
    return 0;
  }

  /** Asks for leave to make an integer of at least this size. */
  public static void admitInteger(long bits) {
    if (bits > QUICK_INTEGER_BITS && OVERSEER.get() instanceof Overseer overseer) {
      overseer.checkHugeInteger();
    }
  }
}
