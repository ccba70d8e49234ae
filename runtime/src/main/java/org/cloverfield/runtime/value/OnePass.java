package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** A sequence that computes each element when it is asked for, and keeps none. */
public abstract class OnePass extends Foreign {
  /** An element that was computed to see whether there is one. */
  private @Nullable Value ahead;

  private boolean ended;
  private boolean computing;

  protected OnePass() {}

  /**
   * The next element, or null at the end. It is not called again after that, or after it throws.
   */
  protected abstract @Nullable Value compute();

  final boolean hasNext() {
    if (ahead == null && !ended) {
      if (computing) {
        throw new ScriptError(
            "a sequence cannot be read by its own source", "CLOVER", "SEQUENCE", "BUSY");
      }
      computing = true;
      try {
        ahead = compute();
      } finally {
        computing = false;
        ended = ahead == null;
      }
    }
    return ahead != null;
  }

  /** Takes the next element, or gives null at the end. */
  public final @Nullable Value next() {
    Value element = hasNext() ? ahead : null;
    ahead = null;
    return element;
  }

  @Override
  public final ListValue asList() {
    throw new ScriptError(
        "a one-pass sequence is no list: read it with loop, or make a list of it with sequence"
            + " contents",
        "CLOVER",
        "SEQUENCE",
        "LIST");
  }
}
