package org.cloverfield.runtime.value;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A one-pass sequence that has no string form but a number, which it gets when it is first printed.
 */
public abstract class LabelledSequence extends OnePass {
  private static final AtomicLong LAST_NUMBER = new AtomicLong();
  private long number;

  protected LabelledSequence() {}

  @Override
  public final String toString() {
    number = number != 0 ? number : LAST_NUMBER.incrementAndGet();
    return "sequence#" + number;
  }
}
