package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * The subcommands of {@code task} that start, await and stop one. None is safe: a task has no
 * limits.
 */
final class TaskCommands {
  private TaskCommands() {}

  @Builtin(
      name = "::clover::task spawn",
      usage = "command ?arg ...?",
      summary = "Starts a command in parallel.",
      example = "task wait [task spawn string toupper hi] => HI")
  static Value spawn(Interp interp, Value command, Value... arguments) {
    Parcel head = Parcel.of(command, "the command");
    List<Parcel> rest = new ArrayList<>();
    for (Value argument : arguments) {
      rest.add(Parcel.of(argument, "argument " + (rest.size() + 1)));
    }

    return Offspring.of(interp)
        .start(Inheritance.of(interp), home -> runIn(home, head, rest), _ -> {});
  }

  private static Value runIn(Namespace home, Parcel head, List<Parcel> rest) {
    Interp interp = home.interp();
    return home == interp.global()
        ? run(interp, head, rest)
        : interp.inNamespace(
            home, new Value[] {Text.of("task")}, null, () -> run(interp, head, rest));
  }

  /** One word is a script, and more are a command prefix and its arguments. */
  private static Value run(Interp interp, Parcel head, List<Parcel> rest) {
    Value script = head.open(interp);
    if (!rest.isEmpty()) {
      ListValue.Builder words = new ListValue.Builder().addAll(script.asList());
      rest.forEach(argument -> words.add(argument.open(interp)));
      script = words.build();
    }
    try {
      return interp.evaluate(script);
    } catch (ControlFlow flow) {
      return flow.leaveLevel();
    }
  }

  @Builtin(
      name = "::clover::task wait",
      usage = "?-timeout ms? task",
      summary = "Waits for a task, and gives its result.",
      example = "task wait -timeout 60000 [task spawn expr 6*7] => 42",
      options = "-timeout ms: Raises an error after waiting so long.")
  static Value await(Interp interp, Call call, Value... words) {
    Timed given = Timed.parse(call, words, 1, 1);
    Task task = Offspring.of(interp).find(given.word(0));
    Outcome outcome = task.await(interp, given.millis());
    if (outcome == null) {
      throw given.expired(task.toString());
    }
    Offspring.of(interp).forget(task);
    return outcome.deliver(interp, task.toString());
  }

  @Builtin(
      name = "::clover::task cancel",
      usage = "task",
      summary = "Stops a task.",
      example = "task cancel [task spawn {while 1 {}}]")
  static void cancel(Interp interp, Value task) {
    Offspring.of(interp).find(task).cancel();
  }

  @Builtin(
      name = "::clover::task done",
      usage = "task",
      summary = "Tests whether a task has ended.",
      example = "set t [task spawn list]; task wait $t; task done $t => 1")
  static boolean done(Interp interp, Value word) {
    Thread.yield(); // A loop that polls must let a virtual thread's peers run.
    return Offspring.of(interp).find(word).isDone();
  }
}
