package org.cloverfield.stdlib.event;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The {@code after} command, and the scripts that it has set to run in one interpreter. */
@NeverYields
final class AfterCommand {
  private record Pending(Value script, boolean idle, EventLoop.Task task) {}

  private final Interp interp;
  private final EventLoop loop;
  private final SequencedMap<String, Pending> pending = new LinkedHashMap<>();

  private AfterCommand(Interp interp) {
    this.interp = interp;
    loop = EventLoop.of(interp);
    interp.onClose(() -> List.copyOf(pending.keySet()).forEach(this::cancel));
  }

  @Safe
  @Builtin(
      name = "after",
      usage = "option ?arg ...?",
      summary = "Sleeps, or schedules, lists or cancels a script.",
      example = "after 10 {set done yes}; vwait done; set done => yes",
      roles = "('cancel' | 'info') VALUE* | VALUE (CALLBACK | SCRIPT_PART*)",
      options =
          """
          idle script: Runs the script when no event is waiting.
          cancel id: Drops a script that has not run, by its id or its text.
          info ?id?: Lists the waiting scripts' ids, or describes one.
          """)
  static Value after(Interp interp, Call call, Value first, Value... rest) {
    AfterCommand state = interp.service(AfterCommand.class, AfterCommand::new);
    Value[] words = call.words();
    if (first.asNumberOrNull() instanceof Int delay) {
      if (rest.length > 0) {
        return state.schedule(delay.value, state.script(words));
      }
      if (!Waiting.sleepsAside(interp, delay.value)) {
        state.loop.sleep(interp, delay.value);
      }
      return Text.EMPTY;
    }
    String option = subcommand(first);
    if (option.equals("info")) {
      if (rest.length > 1) {
        throw Usage.wrongArguments(words, 1, "info ?id?");
      }
      return rest.length == 0
          ? ListValue.ofStrings(state.pending.reversed().keySet())
          : state.describe(rest[0].toString());
    }
    if (rest.length == 0) {
      throw call.wrongArguments(
          option.equals("idle") ? "idle script ?script ...?" : "cancel id|command");
    }
    if (option.equals("idle")) {
      return state.schedule(null, state.script(words));
    }
    state.cancel(state.idOf(state.script(words)));
    return Text.EMPTY;
  }

  private static String subcommand(Value word) {
    try {
      return Usage.option(word, "argument", "cancel", "idle", "info");
    } catch (ScriptError error) {
      throw error.withMessage(
          "bad argument \"" + word + "\": must be cancel, idle, info, or an integer");
    }
  }

  private Value script(Value[] words) {
    return Aggregate.share(words.length == 3 ? words[2] : Lists.concat(words, 2, interp.dialect()));
  }

  private Value schedule(@Nullable Long delay, Value script) {
    String id = "after#" + loop.newId();
    Dialect dialect = interp.dialect();
    Runnable action =
        () -> {
          pending.remove(id);
          BackgroundErrors.runCallback(interp, script, dialect, "(\"after\" script)");
        };
    EventLoop.Task task = delay == null ? loop.whenIdle(action) : loop.after(delay, action);
    pending.put(id, new Pending(script, delay == null, task));
    return Text.of(id);
  }

  private String idOf(Value idOrScript) {
    String text = idOrScript.toString();
    if (!text.startsWith("after#")) {
      for (Map.Entry<String, Pending> entry : pending.reversed().entrySet()) {
        if (entry.getValue().script().sameText(idOrScript)) {
          return entry.getKey();
        }
      }
    }
    return text;
  }

  private void cancel(String id) {
    Pending cancelled = pending.remove(id);
    if (cancelled != null) {
      loop.cancel(cancelled.task());
    }
  }

  private Value describe(String id) {
    Pending event = pending.get(id);
    if (event == null) {
      throw new ScriptError("event \"" + id + "\" doesn't exist", "TCL", "LOOKUP", "EVENT", id);
    }
    return ListValue.of(event.script(), Text.of(event.idle() ? "idle" : "timer"));
  }
}
