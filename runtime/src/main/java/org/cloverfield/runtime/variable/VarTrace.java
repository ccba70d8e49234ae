package org.cloverfield.runtime.variable;

import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Code that runs when a variable is used. */
public interface VarTrace {
  int READ = 1;
  int WRITE = 2;
  int UNSET = 4;
  int ARRAY = 8;

  /** The operations that it wants, as a sum of the constants. */
  int operations();

  /** Runs the trace. A {@link ScriptError} fails the access, unless that is an unset. */
  void fire(Value name, @Nullable Value key, int operation);
}
