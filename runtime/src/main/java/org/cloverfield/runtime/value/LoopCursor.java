package org.cloverfield.runtime.value;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One loop's view of a one-pass sequence: a list that is always just long enough. Compiled code may
 * ask a question twice, so it repeats its last answer, or its error.
 */
public final class LoopCursor extends Internal {
  private final OnePass sequence;
  private long taken;
  private Value last = Text.EMPTY;
  private @Nullable RuntimeException failure;

  public LoopCursor(OnePass sequence) {
    this.sequence = sequence;
  }

  /** The number of elements taken, and one more if there is another. */
  public long length() {
    if (failure != null) {
      throw failure;
    }
    try {
      return sequence.hasNext() ? taken + 1 : taken;
    } catch (RuntimeException thrown) {
      failure = thrown;
      throw thrown;
    }
  }

  /** The element that was last taken, or the next. Past the end it is the empty string. */
  public Value at(long position) {
    if (position == taken && length() > taken) {
      last = Objects.requireNonNull(sequence.next());
      taken++;
    }
    return position == taken - 1 ? last : Text.EMPTY;
  }
}
