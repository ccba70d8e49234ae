package org.cloverfield.runtime.interp.call;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.coroutine.Pause;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What a command name stands for.
 *
 * <p>Every call that a script makes goes through {@link #dispatch}. A command that does its own
 * work needs only {@link #invoke}. One that hands the call on, as procedures, methods, aliases and
 * ensembles do, is a {@link Dispatcher}, and the last in such a chain is a {@link Body}.
 */
public abstract class Command {
  protected Command() {}

  /**
   * Runs the command to its end. Any ending but ok is thrown as an {@link Unwind}.
   *
   * @param words the name as it was called, then the arguments; never write to the array
   */
  public abstract Value invoke(Interp interp, Value[] words);

  /**
   * Runs a call, and may leave the rest of it to the caller: then it returns null, and the
   * interpreter's {@link Pending} holds a tail call or an ending. So a chain of tail calls uses no
   * stack, and an error crosses procedures with no Java throw.
   *
   * @param cache the call site's, in which a dispatcher may remember where these words led
   * @param generator the one whose frame makes the call, if any. A body that the call comes to
   *     joins it, and gives {@link Pause#PAUSED} if it pauses. A command that might yield from
   *     inside Java code throws {@link Pause#NEEDS_STACK} before it has any effect.
   */
  public @Nullable Value dispatch(
      Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
    if (generator != null && !neverYields()) {
      throw Pause.NEEDS_STACK;
    }
    return invoke(interp, words);
  }

  /** Whether it never runs a script, sees a frame or a variable, or changes a command. */
  public boolean isIsolated() {
    return false;
  }

  /** As {@link #isIsolated}, for one call. An argument that is not known beforehand is null. */
  public boolean isIsolatedWith(List<@Nullable Value> arguments) {
    return isIsolated();
  }

  /** Whether a call is sure not to suspend the coroutine that makes it. */
  public boolean neverYields() {
    return isIsolated();
  }

  /** Called when the command gets a name, and again when it is renamed. */
  public void placed(CommandEntry entry) {}

  /** Called when the command is deleted or replaced, after its name is gone. */
  public void deleted(Interp interp) {}
}
