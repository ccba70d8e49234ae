package org.cloverfield.stdlib.traces;

import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;

/** One execution trace. While it steps, it is a hook around every command. */
final class ExecutionTrace implements Interp.CallHook {
  private static final int COMMAND_IN_TRACE = 55;

  private final Set<String> operations;
  private final Callback callback;
  private final Activity activity;
  private boolean running;
  private boolean stepping;
  private boolean removed;

  /** Whether any of an interpreter's execution traces is running, during which none steps. */
  private static final class Activity {
    boolean inCallback;
  }

  ExecutionTrace(Interp interp, Set<String> operations, Callback callback) {
    this.operations = operations;
    this.callback = callback;
    this.activity = interp.service(Activity.class, _ -> new Activity());
  }

  boolean matches(Set<String> wanted, Value script) {
    return operations.equals(wanted) && callback.script().sameText(script);
  }

  ListValue describe() {
    return TraceCommands.describe(operations, callback, "enter", "leave", "enterstep", "leavestep");
  }

  void markRemoved() {
    removed = true;
  }

  /** Starts to step, and says whether it did: a recursive call is already being stepped. */
  boolean startStepping(Interp interp) {
    if (stepping
        || running
        || !(operations.contains("enterstep") || operations.contains("leavestep"))) {
      return false;
    }
    stepping = true;
    interp.addCallHook(this);
    return true;
  }

  void stopStepping(Interp interp) {
    stepping = false;
    interp.removeCallHook(this);
  }

  void entering(String operation, Value[] words) {
    report(operation, "enter", ListValue.of(words), Text.of(operation));
  }

  void leaving(String operation, Value[] words, int code, Value result) {
    report(operation, "leave", ListValue.of(words), Int.of(code), result, Text.of(operation));
  }

  private void report(String operation, String moment, Value... arguments) {
    if (running || removed || !operations.contains(operation)) {
      return;
    }
    boolean outer = activity.inCallback;
    running = true;
    activity.inCallback = true;
    try {
      callback.run(arguments);
    } catch (ScriptError error) {
      String command = ScriptError.abbreviate(arguments[0].toString(), COMMAND_IN_TRACE);
      throw error.addTrace("\n    (" + moment + " trace on \"" + command + "\")").skipCommand();
    } finally {
      running = false;
      activity.inCallback = outer;
    }
  }

  @Override
  public Command wrap(CommandEntry entry, Command command) {
    return new Step(command);
  }

  private final class Step extends Command {
    private final Command command;

    Step(Command command) {
      this.command = command;
    }

    @Override
    public Value invoke(Interp interp, Value[] words) {
      if (activity.inCallback || !stepping) {
        return command.invoke(interp, words);
      }
      entering("enterstep", words);
      Value result;
      try {
        result = command.invoke(interp, words);
      } catch (Unwind ending) {
        leaving("leavestep", words, ending.code(), ending.result());
        throw ending;
      }
      leaving("leavestep", words, Unwind.OK, result);
      return result;
    }
  }
}
