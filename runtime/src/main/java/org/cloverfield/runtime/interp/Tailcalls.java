package org.cloverfield.runtime.interp;

import java.util.Objects;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The call that a command has left to its caller: see {@link Command#invokeInTail}. */
final class Tailcalls {
  private @Nullable Scope scope;
  private Value @Nullable [] words;

  /** Leaves a call pending, and returns the null that says so. */
  @Nullable Value post(Scope where, Value[] command) {
    scope = where;
    words = command;
    return null;
  }

  Value finish() {
    Value result = null;
    while (result == null) {
      Scope where = Objects.requireNonNull(scope);
      Value[] command = Objects.requireNonNull(words);
      words = null;
      try {
        result = where.invokeInTail(command);
      } catch (ScriptError error) {
        error.logCommand(ListValue.of(command).toString(), 1, where.dialect());
        throw error;
      }
    }
    return result;
  }
}
