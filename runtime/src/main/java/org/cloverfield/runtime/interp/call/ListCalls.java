package org.cloverfield.runtime.interp.call;

import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** Runs a command whose words are values already, so that nothing is parsed. */
public final class ListCalls {
  private ListCalls() {}

  /** Runs a list that was given as a script, and so is quoted in an error's trace. */
  public static Value evaluate(Scope scope, Aggregate command) {
    try {
      return invoke(scope, command.asList().words());
    } catch (ScriptError error) {
      if (error.hasEmptyStack()) {
        error.addToStack("INNER", command);
      }
      error.logCommand(command.toString(), 1, scope.dialect());
      throw error;
    }
  }

  /** A command's name that was written inside {@code using} is looked up there. */
  public static Value invoke(Scope scope, Value[] words) {
    Origin origin = words.length == 0 ? null : words[0].origin();
    return origin != null && origin.home() instanceof Scope written
        ? scope.withUsingsOf(written).invoke(words)
        : scope.invoke(words);
  }
}
