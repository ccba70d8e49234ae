package org.cloverfield.compiler.linkage;

import java.util.Objects;
import org.cloverfield.runtime.interp.Body;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A frameless call that has found that it needs frames, on its way out to a caller that has one.
 * Each frameless caller in between stops too, and wraps it in a suspension of its own. Then all go
 * on in the interpreter, the outermost first, each of which finishes the call that it was making.
 */
@SuppressWarnings("serial")
public final class Suspension extends RuntimeException {
  private final Body body;
  private final Frame frame;

  Suspension(Body body, Frame frame) {
    super(null, null, false, false);
    this.body = body;
    this.frame = frame;
  }

  /** Finishes the call below the current frame. Returns null if a tail call is pending. */
  @Nullable Value resume(Interp interp) {
    frame.placeBelow(interp.frame());
    return Lambda.run(interp, body, frame);
  }

  /** Finishes a call that the code running in the current frame has made. */
  public Value finish(Interp interp) {
    Frame own = interp.frame();
    if (Objects.requireNonNull(frame.context()).replacesCaller()) {
      interp.switchFrame(Objects.requireNonNull(own.caller()));
    }
    try {
      Value result = resume(interp);
      return result != null ? result : interp.finishTailcalls();
    } finally {
      interp.switchFrame(own);
    }
  }
}
