package org.cloverfield.stdlib.traces;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** The subcommands of {@code trace}. */
@Safe
final class TraceCommands {
  private static final String TRACE_TYPES =
      """
      variable name ops prefix: Is for a variable's read, write, unset or array.
      command name ops prefix: Is for a command's rename or delete.
      execution name ops prefix: Is for a command's enter, leave, enterstep or leavestep.
      """;

  private TraceCommands() {}

  private static String type(Value word) {
    return Usage.option(word, "option", "execution", "command", "variable");
  }

  @Builtin(
      name = "trace add",
      usage = "type ?arg ...?",
      summary = "Calls a command when a variable or command is used.",
      example =
          "trace add variable n write {apply {args {incr ::writes}}}; set n 5; set writes => 1",
      option = true,
      options = TRACE_TYPES)
  static void add(Interp interp, Call call, Value typeWord, Value... words) {
    String type = type(typeWord);
    Set<String> operations = operations(call, type, words);
    Callback callback = new Callback(interp, words[2]);
    switch (type) {
      case "variable" -> VariableTrace.add(interp, words[0], operations, callback, false);
      case "command" -> CommandTrace.add(command(interp, words[0]), operations, callback);
      default -> TracedCommand.add(command(interp, words[0]), operations, callback);
    }
  }

  @Builtin(
      name = "trace remove",
      usage = "type ?arg ...?",
      summary = "Removes a trace.",
      example = "trace add variable n write log; trace remove variable n write log; set n 5 => 5",
      option = true,
      options = TRACE_TYPES)
  static void remove(Interp interp, Call call, Value typeWord, Value... words) {
    String type = type(typeWord);
    Set<String> operations = operations(call, type, words);
    switch (type) {
      case "variable" -> VariableTrace.remove(interp, words[0], operations, words[2]);
      case "command" -> CommandTrace.remove(command(interp, words[0]), operations, words[2]);
      default -> TracedCommand.remove(command(interp, words[0]), operations, words[2]);
    }
  }

  @Builtin(
      name = "trace info",
      usage = "type name",
      summary = "Lists the traces.",
      option = true,
      example = "trace add variable n write log; trace info variable n => {write log}")
  static ListValue info(Interp interp, Call call, Value typeWord, Value... words) {
    String type = type(typeWord);
    if (words.length != 1) {
      throw call.wrongArguments(type + " name");
    }
    return switch (type) {
      case "variable" -> VariableTrace.describe(interp, words[0], false);
      case "command" -> CommandTrace.describe(command(interp, words[0]));
      default -> TracedCommand.describe(command(interp, words[0]));
    };
  }

  @Builtin(
      name = "trace variable",
      usage = "name ops command",
      summary = "Adds a variable trace, in the old form.",
      example = "trace variable n w log; trace vinfo n => {w log}",
      option = true)
  static void addOldStyle(Interp interp, Value name, String letters, Value script) {
    VariableTrace.add(interp, name, spelledOut(letters), new Callback(interp, script), true);
  }

  @Builtin(
      name = "trace vdelete",
      usage = "name ops command",
      summary = "Removes a variable trace, in the old form.",
      example = "trace variable n w log; trace vdelete n w log; set n 5 => 5",
      option = true)
  static void removeOldStyle(Interp interp, Value name, String letters, Value script) {
    VariableTrace.remove(interp, name, spelledOut(letters), script);
  }

  @Builtin(
      name = "trace vinfo",
      usage = "name",
      summary = "Lists variable traces, in the old form.",
      example = "trace variable n r log; trace vinfo n => {r log}",
      option = true)
  static ListValue infoOldStyle(Interp interp, Value name) {
    return VariableTrace.describe(interp, name, true);
  }

  private static Set<String> spelledOut(String letters) {
    Set<String> operations = new HashSet<>();
    for (int i = 0; i < letters.length(); i++) {
      operations.add(
          switch (letters.charAt(i)) {
            case 'r' -> "read";
            case 'w' -> "write";
            case 'u' -> "unset";
            case 'a' -> "array";
            default -> "";
          });
    }
    if (operations.isEmpty() || operations.contains("")) {
      throw new ScriptError(
          "bad operations \"" + letters + "\": should be one or more of rwua",
          "TCL",
          "OPERATION",
          "TRACE",
          "BADOPS");
    }
    return operations;
  }

  private static Set<String> operations(Call call, String type, Value[] words) {
    if (words.length != 3) {
      throw call.wrongArguments(type + " name opList command");
    }
    String[] known =
        switch (type) {
          case "variable" -> new String[] {"array", "read", "unset", "write"};
          case "command" -> new String[] {"delete", "rename"};
          default -> new String[] {"enter", "leave", "enterstep", "leavestep"};
        };
    Set<String> operations = new HashSet<>();
    for (Value word : words[1].asList()) {
      operations.add(Usage.exactOption(word, "operation", known));
    }
    if (operations.isEmpty()) {
      throw new ScriptError(
          "bad operation list \"\": must be one or more of " + Usage.choices(List.of(known)),
          "TCL",
          "OPERATION",
          "TRACE",
          "NOOPS");
    }
    return operations;
  }

  private static CommandEntry command(Interp interp, Value word) {
    String name = word.toString();
    CommandEntry entry = interp.scope().find(name);
    if (entry == null) {
      throw new ScriptError("unknown command \"" + name + "\"", "TCL", "LOOKUP", "COMMAND", name);
    }
    return entry;
  }

  /** What {@code trace info} says of one trace, with its operations in the given order. */
  static ListValue describe(Set<String> operations, Callback callback, String... order) {
    List<String> names = new ArrayList<>(List.of(order));
    names.retainAll(operations);
    return ListValue.of(ListValue.ofStrings(names), callback.script());
  }
}
