package org.cloverfield.runtime.interp.coroutine;

import java.util.Objects;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The calls in a coroutine that has no stack of its own. They are a chain of frames on the heap,
 * each stopped at the instruction that made the next, and the innermost at a yield. It runs on its
 * resumer's stack: only the innermost frame is entered, and its caller when that one ends.
 *
 * <p>A frame that has to run anything that might yield from inside Java code pauses for that too.
 * Its {@link Coroutine} then has the same chain finished on a fiber.
 */
public final class Generator {
  private final Interp interp;
  private @Nullable Frame innermost;

  /** The value that was last yielded. */
  Value yielded = Text.EMPTY;

  /** The depth of nesting at which it was last resumed. */
  int base;

  Generator(Interp interp) {
    this.interp = interp;
  }

  /** Pauses the innermost frame at a yield. */
  public void offer(Registers registers, Value value) {
    yielded = value;
    registers.failure = Pause.YIELDED;
  }

  /**
   * Says, before it has any effect, that a call by a generator's frame might yield from Java code.
   */
  public static void needStack(@Nullable Generator generator) {
    if (generator != null) {
      throw Pause.NEEDS_STACK;
    }
  }

  /** Runs a new frame as the innermost, and returns as {@link Command#dispatch} does. */
  public @Nullable Value enter(Frame frame) {
    Frame caller = innermost;
    Value result = null;
    bodyOf(frame).allowPausing();
    frame.generator = this;
    innermost = frame;
    try {
      result = bodyOf(frame).enter(interp, frame);
      return result;
    } finally {
      if (result != Pause.PAUSED) {
        innermost = caller;
      }
    }
  }

  private static Body bodyOf(Frame frame) {
    return Objects.requireNonNull(frame.body);
  }

  /** Why the innermost frame has paused. */
  @Nullable Throwable reason() {
    return innermost == null ? null : innermost.failure;
  }

  private void switchTo(Frame frame) {
    interp.frame = frame;
    interp.running = frame;
    interp.depth = base + frame.level();
    interp.switchDialect(bodyOf(frame).scope().dialect());
  }

  /** Gives the yield its result, and goes on. It returns as {@link #enter} does. */
  @Nullable Value resume(Value argument) {
    Frame frame = Objects.requireNonNull(innermost);
    switchTo(frame);
    Value returned = bodyOf(frame).resume(interp, frame, argument);
    return returned == Pause.PAUSED ? returned : goOnAbove(frame, returned);
  }

  /**
   * Goes on to the end with no more pauses, on a stack that can be suspended.
   *
   * @param outcome runs in the innermost frame, and gives its instruction's result, or null to run
   *     that instruction again
   */
  @Nullable Value finish(Supplier<@Nullable Value> outcome) {
    Frame frame = Objects.requireNonNull(innermost);
    for (Frame each = frame; each != null && each.generator == this; each = each.caller()) {
      each.generator = null;
    }
    return goOnAbove(frame, resumeWith(frame, outcome));
  }

  private @Nullable Value resumeWith(Frame frame, Supplier<@Nullable Value> outcome) {
    Value result = null;
    switchTo(frame);
    try {
      result = outcome.get();
    } catch (Throwable failure) {
      frame.failure = failure;
    }
    return bodyOf(frame).resume(interp, frame, result);
  }

  /** Hands what a frame's body returned to its callers in turn, until one pauses. */
  private @Nullable Value goOnAbove(Frame ended, @Nullable Value firstReturned) {
    Frame frame = ended;
    Value returned = firstReturned;
    while (returned != Pause.PAUSED) {
      Frame caller = leave(frame);
      if (caller == null) {
        return bodyOf(frame).finish(interp, frame, returned);
      }
      returned = handOver(frame, returned, caller);
      frame = caller;
    }
    return returned;
  }

  private @Nullable Value handOver(Frame ended, @Nullable Value returned, Frame caller) {
    switchTo(caller);
    Value result = bodyOf(ended).finish(interp, ended, returned);
    if (result != null) {
      return bodyOf(caller).resume(interp, caller, result);
    }
    if (!interp.pending.isTailcall()) {
      caller.failure = interp.pending.takeEnding();
      return bodyOf(caller).resume(interp, caller, null);
    }
    if (caller.generator != null) {
      caller.failure = Pause.TAILCALL_NEEDS_STACK;
      return Pause.PAUSED;
    }
    return resumeWith(caller, () -> interp.pending.settle(null));
  }

  /** Ends the innermost frame, and returns the next, if there is one. */
  private @Nullable Frame leave(Frame frame) {
    Frame caller = Objects.requireNonNull(frame.caller());
    innermost = caller.level() > 0 ? caller : null;
    interp.frame = caller;
    interp.running = innermost;
    frame.leave(interp);
    return innermost;
  }

  /** Ends the frames and runs no more of their code. Their unset traces still run. */
  void abandon() {
    while (innermost != null) {
      leave(innermost);
    }
  }
}
