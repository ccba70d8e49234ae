package org.cloverfield.stdlib.math;

import org.cloverfield.runtime.interp.Interp;

/** Park and Miller's minimal standard generator, seeded as Tcl seeds it. */
final class RandomSequence {
  private static final long MULTIPLIER = 16_807;
  private static final long MODULUS = Integer.MAX_VALUE;

  /** Mixed into a seed from which the sequence would never move. */
  private static final long ESCAPE = 123_459_876;

  private long state;

  private RandomSequence(Interp interp) {
    seed(System.nanoTime() + System.identityHashCode(interp));
  }

  static RandomSequence of(Interp interp) {
    return interp.service(RandomSequence.class, RandomSequence::new);
  }

  void seed(long seed) {
    state = seed & MODULUS;
    if (state == 0 || state == MODULUS) {
      state ^= ESCAPE;
    }
  }

  double next() {
    state = state * MULTIPLIER % MODULUS;
    return state * (1.0 / MODULUS);
  }
}
