package org.cloverfield.stdlib.interps;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** Takes the place of a command that may not run. */
public final class Refusal extends Command {
  private final String message;
  private final String[] errorCode;

  public Refusal(String message, String... errorCode) {
    this.message = message;
    this.errorCode = errorCode;
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    throw new ScriptError(message, errorCode);
  }
}
