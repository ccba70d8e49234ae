package org.cloverfield.stdlib.task;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.StandardStreams;

/** The tasks that one interpreter has started. They end when it does. */
final class Offspring {
  /** How long an ending interpreter waits for tasks that are stuck in one long command. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final Interp interp;
  private final StandardStreams streams;
  private final Map<String, Task> byLabel = new LinkedHashMap<>();

  private Offspring(Interp interp) {
    this.interp = interp;
    // The newest hook runs first, and tasks write to the streams of the channels.
    streams = StandardStreams.share(interp);
    interp.onClose(this::end);
  }

  static Offspring of(Interp interp) {
    return interp.service(Offspring.class, Offspring::new);
  }

  long nextNumber() {
    return Kin.of(interp).nextNumber();
  }

  /** Starts a task. Its own thread tells {@code onEnd} how it ended. */
  Task start(Inheritance inheritance, Function<Namespace, Value> work, Consumer<Outcome> onEnd) {
    Task task = new Task("task#" + nextNumber(), onEnd);
    byLabel.put(task.toString(), task);
    task.start(inheritance, work);
    return task;
  }

  /** The task that a word is. Its label will do too, until the task is forgotten. */
  Task find(Value word) {
    Task task = word.resolve() instanceof Task handle ? handle : byLabel.get(word.toString());
    if (task == null) {
      throw new ScriptError("expected a task but got \"" + word + "\"", "CLOVER", "TASK", "HANDLE");
    }
    return task;
  }

  void forget(Task task) {
    byLabel.remove(task.toString(), task);
  }

  /** Cancels tasks whose outcomes are not wanted, and lets them close their channels. */
  void dismiss(List<Task> tasks) {
    tasks.forEach(Task::cancel);
    tasks.forEach(this::forget);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      for (Task task : tasks) {
        task.join(deadline);
      }
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
  }

  private void end() {
    List<Task> left = List.copyOf(byLabel.values());
    dismiss(left);
    for (Task task : left) {
      if (task.unclaimedError() instanceof String trace) {
        streams.complain("nobody waited for " + task + ", which failed: " + trace);
      }
    }
  }
}
