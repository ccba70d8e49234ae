package org.cloverfield.stdlib.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A script's trace on the renaming or deletion of a command. Its errors are ignored. */
final class CommandTrace implements CommandEntry.Watcher {
  private final CommandEntry entry;
  private final Set<String> operations;
  private final Callback callback;
  private boolean renaming;

  private CommandTrace(CommandEntry entry, Set<String> operations, Callback callback) {
    this.entry = entry;
    this.operations = operations;
    this.callback = callback;
  }

  static void add(CommandEntry entry, Set<String> operations, Callback callback) {
    List<CommandEntry.Watcher> watchers = new ArrayList<>(entry.watchers());
    watchers.addFirst(new CommandTrace(entry, operations, callback));
    entry.setWatchers(watchers);
  }

  private static List<CommandTrace> on(CommandEntry entry) {
    List<CommandTrace> traces = new ArrayList<>();
    for (CommandEntry.Watcher watcher : entry.watchers()) {
      if (watcher instanceof CommandTrace trace) {
        traces.add(trace);
      }
    }
    return traces;
  }

  static void remove(CommandEntry entry, Set<String> operations, Value script) {
    for (CommandTrace trace : on(entry)) {
      if (trace.operations.equals(operations) && trace.callback.script().sameText(script)) {
        List<CommandEntry.Watcher> others = new ArrayList<>(entry.watchers());
        others.remove(trace);
        entry.setWatchers(others);
        return;
      }
    }
  }

  static ListValue describe(CommandEntry entry) {
    ListValue.Builder all = new ListValue.Builder();
    for (CommandTrace trace : on(entry)) {
      all.add(TraceCommands.describe(trace.operations, trace.callback, "rename", "delete"));
    }
    return all.build();
  }

  @Override
  public void changed(String oldName, @Nullable String newName) {
    String operation = newName == null ? "delete" : "rename";
    if (!operations.contains(operation)
        || (newName != null && on(entry).stream().anyMatch(trace -> trace.renaming))) {
      return;
    }
    renaming = true;
    try {
      callback.run(Text.of(oldName), Text.of(newName == null ? "" : newName), Text.of(operation));
    } catch (Unwind ending) {
      if (ending instanceof ScriptError error && !error.isCatchable()) {
        throw error;
      }
    } finally {
      renaming = false;
    }
  }
}
