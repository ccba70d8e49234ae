package org.cloverfield.runtime.value;

/**
 * Stops an operation before it has had any effect, because compiled code has not made the frames or
 * written the variables that it needs. The interpreter then does it.
 */
public final class FramesNeeded extends RuntimeException {
  public static final FramesNeeded REFUSAL = new FramesNeeded();

  private static final long serialVersionUID = 1;

  private FramesNeeded() {
    super(null, null, false, false);
  }
}
