package org.cloverfield.stdlib.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;

/** Stands in for a command that has execution traces, which it keeps newest first. */
final class TracedCommand extends Command {
  private final CommandEntry entry;
  private List<ExecutionTrace> traces = List.of();

  private TracedCommand(CommandEntry entry) {
    this.entry = entry;
  }

  static void add(CommandEntry entry, Set<String> operations, Callback callback) {
    TracedCommand traced =
        entry.interceptor() instanceof TracedCommand known ? known : new TracedCommand(entry);
    List<ExecutionTrace> longer = new ArrayList<>(traced.traces);
    longer.addFirst(new ExecutionTrace(entry.namespace().interp(), operations, callback));
    traced.traces = longer;
    entry.intercept(traced);
  }

  static void remove(CommandEntry entry, Set<String> operations, Value script) {
    if (!(entry.interceptor() instanceof TracedCommand traced)) {
      return;
    }
    for (ExecutionTrace trace : traced.traces) {
      if (trace.matches(operations, script)) {
        trace.markRemoved();
        List<ExecutionTrace> others = new ArrayList<>(traced.traces);
        others.remove(trace);
        traced.traces = others;
        entry.intercept(others.isEmpty() ? null : traced);
        return;
      }
    }
  }

  static ListValue describe(CommandEntry entry) {
    ListValue.Builder all = new ListValue.Builder();
    if (entry.interceptor() instanceof TracedCommand traced) {
      for (ExecutionTrace trace : traced.traces) {
        all.add(trace.describe());
      }
    }
    return all.build();
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    String name = entry.fullName();
    // An alias, for one, finds its target from the global namespace.
    Scope scope =
        interp.scope().find(words[0].toString()) == entry
            ? interp.scope()
            : interp.global().scope(interp.dialect());
    for (ExecutionTrace trace : traces) {
      if (!entry.isDeleted()) {
        trace.entering("enter", words);
      }
    }
    if (entry.isDeleted() || !entry.fullName().equals(name)) {
      return scope.invoke(words);
    }
    Value result;
    try {
      result = runStepping(interp, words);
    } catch (Unwind ending) {
      leave(words, ending.code(), ending.result());
      throw ending;
    }
    leave(words, Unwind.OK, result);
    return result;
  }

  private Value runStepping(Interp interp, Value[] words) {
    List<ExecutionTrace> started = new ArrayList<>();
    for (ExecutionTrace trace : traces.reversed()) {
      if (trace.startStepping(interp)) {
        started.add(trace);
      }
    }
    try {
      CommandEntry source = entry.importedFrom();
      return (source != null ? source.callable() : entry.command()).invoke(interp, words);
    } finally {
      for (ExecutionTrace trace : started) {
        trace.stopStepping(interp);
      }
    }
  }

  private void leave(Value[] words, int code, Value result) {
    for (ExecutionTrace trace : traces.reversed()) {
      if (!entry.isDeleted()) {
        trace.leaving("leave", words, code, result);
      }
    }
  }
}
