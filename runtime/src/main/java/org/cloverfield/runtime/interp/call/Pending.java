package org.cloverfield.runtime.interp.call;

import java.util.Objects;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What a call has left to its caller, which is a tail call or an ending: see {@link
 * Command#dispatch}.
 */
public final class Pending {
  private @Nullable Scope scope;
  private Value @Nullable [] words;
  private @Nullable Unwind ending;

  public Pending() {}

  /** Leaves a tail call, and returns the null that says so. */
  public @Nullable Value leave(Scope where, Value[] command) {
    scope = where;
    words = command;
    return null;
  }

  /** Leaves an ending, and returns the null that says so. */
  @Nullable Value leave(Unwind left) {
    ending = left;
    return null;
  }

  public boolean isTailcall() {
    return words != null;
  }

  /** The result of a call, given what it returned. Any ending but ok is thrown. */
  public Value settle(@Nullable Value returned) {
    return returned != null ? returned : finish();
  }

  private Value finish() {
    Value result = runTailcalls();
    if (result == null) {
      throw takeEnding();
    }
    return result;
  }

  /** Runs tail calls until one gives a result, or returns null with an ending left. */
  public @Nullable Value runTailcalls() {
    Value result = null;
    while (result == null && words != null) {
      Scope where = Objects.requireNonNull(scope);
      Value[] command = words;
      words = null;
      try {
        result = where.dispatch(command, null, null);
      } catch (Unwind thrown) {
        ending = thrown;
      }
      if (ending instanceof ScriptError error) {
        error.logCommand(ListValue.of(command).toString(), 1, where.dialect());
      }
    }
    return result;
  }

  public Unwind takeEnding() {
    Unwind taken = Objects.requireNonNull(ending);
    ending = null;
    return taken;
  }
}
