package org.cloverfield.compiler.api;

import java.util.List;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A script that takes arguments, and whose variables are local to each call. */
public final class Procedure {
  private final Session session;
  private final List<Value> command;

  Procedure(Session session, Value body, String[] parameters) {
    this.session = session;
    ListValue.Builder formals = new ListValue.Builder();
    for (String parameter : parameters) {
      formals.add(ListValue.ofStrings(parameter));
    }
    command = List.of(Text.of("::apply"), ListValue.of(formals.build(), body).shared());
  }

  /**
   * Calls it in the interpreter that prepared it.
   *
   * @param arguments values, which are converted as by {@link Clover#set} and never parsed
   * @return its result
   * @throws CloverException if it fails
   */
  public ScriptValue call(@Nullable Object... arguments) {
    return session.run(interp -> interp.evaluate(session.words(command, arguments)));
  }
}
