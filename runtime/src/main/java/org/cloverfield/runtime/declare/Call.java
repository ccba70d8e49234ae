package org.cloverfield.runtime.declare;

import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** A call to a built-in as it was made, for those that check their own arguments. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a copy would cost each call.
public record Call(BuiltinCommand command, Value[] words) {
  /** The "wrong # args" error with the declared usage. */
  public ScriptError wrongArguments() {
    return command.wrongArguments(words);
  }

  /** The "wrong # args" error with another usage. */
  public ScriptError wrongArguments(String usage) {
    return Usage.wrongArguments(words, 1, usage);
  }

  /** The "wrong # args" error of a command that has two forms. */
  public ScriptError wrongArguments(String usage, String otherUsage) {
    String other = wrongArguments(otherUsage).getMessage();
    ScriptError error = wrongArguments(usage);
    return error.withMessage(error.getMessage() + " or " + other.substring(other.indexOf('"')));
  }
}
