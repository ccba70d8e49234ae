package org.cloverfield.runtime.interp.ensemble;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ReturnOptions;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** Calls an ensemble's {@code -unknown} handler. */
final class UnknownSubcommands {
  private static final String IN_HANDLER = "\n    (ensemble unknown subcommand handler)";

  private UnknownSubcommands() {}

  /** The prefix that the handler gives, or an empty list to look again. */
  static ListValue ask(Interp interp, ListValue handler, CommandEntry ensemble, Value[] words) {
    Value[] call = MissingCommands.splice(handler, words, 0);
    call[handler.size()] = Text.of(ensemble.fullName());
    Value answer;
    try {
      answer = interp.invoke(call);
    } catch (ControlFlow flow) {
      throw fault("returned bad code: " + ReturnOptions.nameOf(flow.code()), "UNKNOWN_RESULT")
          .addTrace("\n    result of ensemble unknown subcommand handler: " + ListValue.of(call));
    } catch (ScriptError error) {
      error.logCommand(ListValue.of(call).toString(), 1, interp.dialect());
      throw error.addTrace(IN_HANDLER);
    }
    if (ensemble.isDeleted()) {
      throw fault("deleted its ensemble", "UNKNOWN_DELETED").addTrace(IN_HANDLER);
    }
    try {
      return answer.asList();
    } catch (ScriptError error) {
      throw error.addTrace("\n    while parsing result of ensemble unknown subcommand handler");
    }
  }

  private static ScriptError fault(String what, String code) {
    return new ScriptError("unknown subcommand handler " + what, "TCL", "ENSEMBLE", code);
  }
}
