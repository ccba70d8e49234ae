package org.cloverfield.runtime.interp;

/** Says that a command cannot be run from code with no frame, before it has had any effect. */
public final class FramesNeeded extends RuntimeException {
  public static final FramesNeeded REFUSAL = new FramesNeeded();

  private static final long serialVersionUID = 1;

  private FramesNeeded() {
    super(null, null, false, false);
  }
}
