package org.cloverfield.runtime.interp;

import java.util.List;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What a command name stands for. */
public abstract class Command {
  protected Command() {}

  /**
   * Runs the command. Any ending but ok is thrown as an {@link Unwind}.
   *
   * @param words the name as it was called, then the arguments; never write to the array
   */
  public abstract Value invoke(Interp interp, Value[] words);

  /**
   * As {@link #invoke}, but a command that ends in a tail call may return null and leave that call
   * to {@link Interp#finishTailcalls}, so that a chain of them uses no stack.
   */
  public @Nullable Value invokeInTail(Interp interp, Value[] words) {
    return invoke(interp, words);
  }

  /** Whether it never runs a script, sees a frame or a variable, or changes a command. */
  public boolean isPure() {
    return false;
  }

  /** As {@link #isPure}, for one call. An argument that is not known beforehand is null. */
  public boolean isPureWith(List<@Nullable Value> arguments) {
    return isPure();
  }

  /** Whether {@link #invokeFrameless} may work. It is only a forecast. */
  public boolean isTransparent() {
    return isPure();
  }

  /**
   * Runs the command for compiled code that may have no frame, or throws {@link FramesNeeded}. A
   * command that is not pure may only hand the call on, and do nothing after that: the callee may
   * stop half way, and is then finished by the engine.
   *
   * @param caller what the calling code was called as
   * @param depth the depth of nesting, which the interpreter's own count lags behind
   */
  public Value invokeFrameless(
      Interp interp, Value[] words, @Nullable CallContext caller, int depth) {
    if (!isPure()) {
      throw FramesNeeded.REFUSAL;
    }
    return invoke(interp, words);
  }

  /**
   * Takes a call as far as the body that it is handed to, and returns a {@link Lambda.Opened}. If
   * it comes to a pure command instead, that gives its result.
   */
  final Value open(Interp interp, Value[] words) {
    return invokeFrameless(interp, words, interp.frame.context, Lambda.OPENING);
  }

  /** Whether a call is sure not to suspend the coroutine that makes it. */
  public boolean neverYields() {
    return isPure();
  }

  /** Called when the command gets a name, and again when it is renamed. */
  protected void placed(CommandEntry entry) {}

  /** Called when the command is deleted or replaced, after its name is gone. */
  protected void deleted(Interp interp) {}
}
