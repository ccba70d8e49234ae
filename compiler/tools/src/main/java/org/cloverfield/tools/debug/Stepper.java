package org.cloverfield.tools.debug;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Debugger;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.tools.report.ErrorReport;
import org.jspecify.annotations.Nullable;

/** Decides where the program stops, and holds it there. */
final class Stepper implements Debugger {
  /** Tells the editor what happens. */
  interface Events {
    void stopped(String reason, @Nullable String detail);

    void note(String text);
  }

  /** Where some registers last were. A line is visited anew after another line, or a jump back. */
  private static final class Visit {
    @Nullable Registers registers;
    int line;
    int pc;
    boolean hasStopped;
  }

  /** Others may be raised and caught while one waits for a {@code finally} clause. */
  private static final int ERRORS_KEPT = 1000;

  final Breakpoints breakpoints = new Breakpoints();
  volatile boolean stopsAtUncaught = true;
  volatile boolean stopsAtEveryError;

  private final Events events;
  private final List<Visit> visitsByDepth = new ArrayList<>();

  /**
   * Each run of a file has its own string, whose meaning is fixed while the working directory is
   * still right.
   */
  private final Map<String, Optional<Path>> files = new IdentityHashMap<>();

  /** Where the latest errors arose. Those frames outlast their calls. */
  private final LinkedHashMap<ScriptError, List<Level>> failures = new LinkedHashMap<>();

  private final Set<String> reportedConditions = new HashSet<>();
  private final BlockingQueue<Runnable> questions = new LinkedBlockingQueue<>();
  private volatile @Nullable String pauseReason;
  private volatile @Nullable Stop stop;
  private @Nullable ScriptError lastError;
  private @Nullable Step step;
  private boolean evaluating;
  private boolean resumed;

  Stepper(Events events) {
    this.events = events;
  }

  void attach(Interp interp) {
    interp.debugger = this;
    // An error in an event's handler is uncaught too, though the program goes on.
    Namespace tcl = interp.global().obtain("tcl");
    Command report = Objects.requireNonNull(tcl.command("Bgerror")).command();
    tcl.define(
        "Bgerror",
        new Command() {
          @Override
          public Value invoke(Interp caller, Value[] words) {
            if (lastError != null
                && !evaluating
                && words.length > 1
                && words[1].sameText(lastError.result())) {
              stopAtUncaught(lastError);
            }
            return report.invoke(caller, words);
          }
        });
  }

  /** Stops the program at its next command. If it is stopped, this interrupts an evaluation. */
  void pause(String reason) {
    pauseReason = reason;
  }

  /** Has the stopped program answer a question. */
  synchronized <T> CompletableFuture<T> ask(Function<Stop, T> question) {
    Stop current = stop;
    if (current == null) {
      return CompletableFuture.failedFuture(new ScriptError("the program is not stopped"));
    }
    CompletableFuture<T> answer = new CompletableFuture<>();
    questions.add(
        () -> {
          try {
            pauseReason = null;
            answer.complete(question.apply(current));
          } catch (RuntimeException | StackOverflowError failure) {
            answer.completeExceptionally(failure);
            if (failure instanceof ExitRequest) {
              throw failure;
            }
          }
        });
    return answer;
  }

  boolean isStopped() {
    return stop != null;
  }

  /** Lets the stopped program go on, for a step or with null until something stops it. */
  synchronized void resume(Step.@Nullable Kind kind) {
    if (stop instanceof Stop current) {
      stop = null;
      pauseReason = null;
      questions.add(
          () -> {
            step =
                kind == null || current.stack().isEmpty() ? null : Step.from(current.stack(), kind);
            resumed = true;
          });
    }
  }

  @Override
  public void beforeCommand(Interp interp) {
    String pausing = pauseReason;
    if (evaluating) {
      if (pausing != null) {
        throw new ScriptError("interrupted").catchable(false);
      }
      return;
    }
    Registers registers = Objects.requireNonNull(interp.running);
    if (!(Level.originOf(registers) instanceof Origin origin)) {
      return;
    }
    while (visitsByDepth.size() <= interp.depth) {
      visitsByDepth.add(new Visit());
    }
    Visit visit = visitsByDepth.get(interp.depth);
    boolean newLine =
        visit.registers != registers || visit.line != origin.line() || visit.pc >= registers.pc;
    visit.registers = registers;
    visit.line = origin.line();
    visit.pc = registers.pc;
    visit.hasStopped &= !newLine;

    Path file = fileOf(interp, origin);
    String reason = pausing;
    if (file != null
        && !visit.hasStopped
        && breakpoints.at(file, origin.line()) instanceof String condition
        && holds(interp, origin, condition)) {
      reason = pausing != null ? pausing : "breakpoint";
    } else if (reason == null
        && file != null
        && step != null
        && step.endsAt(registers, origin, newLine)) {
      reason = "step";
    }
    if (reason != null) {
      visit.hasStopped = true;
      hold(Level.stackOf(interp), reason, null);
    }
  }

  /** The file in which something was written, or null if it is none on the disk. */
  private @Nullable Path fileOf(Interp interp, Origin origin) {
    String name = origin.file();
    return name == null
        ? null
        : files.computeIfAbsent(name, _ -> locate(interp, name)).orElse(null);
  }

  private static Optional<Path> locate(Interp interp, String name) {
    try {
      return Optional.of(Breakpoints.canonical(WorkingDirectory.resolve(interp, name)))
          .filter(Files::isRegularFile);
    } catch (IOException | ScriptError noFile) {
      return Optional.empty();
    }
  }

  /** A condition that fails is false: on a line with a loop, its variable may be yet to come. */
  private boolean holds(Interp interp, Origin origin, String condition) {
    if (condition.isEmpty()) {
      return true;
    }
    evaluating = true;
    try {
      Level level =
          new Level(interp, Objects.requireNonNull(interp.running), origin, interp.coroutine());
      return level.run(() -> interp.expression(Text.of(condition))).asBoolean();
    } catch (Unwind failure) {
      if (reportedConditions.add(origin.line() + condition)) {
        events.note(
            "the condition on line "
                + origin.line()
                + " failed: "
                + ErrorReport.errorOf(failure).getMessage());
      }
      return false;
    } finally {
      evaluating = false;
    }
  }

  @Override
  public void failing(Interp interp, ScriptError error) {
    if (evaluating) {
      return;
    }
    lastError = error;
    if (!failures.containsKey(error)) {
      List<Level> stack = Level.stackOf(interp);
      failures.put(error, stack);
      if (failures.size() > ERRORS_KEPT) {
        failures.pollFirstEntry();
      }
      if (stopsAtEveryError) {
        hold(stack, "exception", error);
      }
    }
    Registers registers = Objects.requireNonNull(interp.running);
    boolean outermost =
        interp == interp.root() && interp.coroutine() == null && registers.outer == null;
    if (outermost && Level.instructionOf(registers).handler() == null) {
      stopAtUncaught(error);
    }
  }

  private void stopAtUncaught(ScriptError error) {
    if (stopsAtUncaught && !stopsAtEveryError && failures.get(error) instanceof List<Level> stack) {
      hold(stack, "exception", error);
    }
  }

  /** Answers questions until the program is resumed. */
  private void hold(List<Level> stack, String reason, @Nullable ScriptError error) {
    stack.stream().limit(1).forEach(level -> StandardChannels.flush(level.interp()));
    pauseReason = null;
    evaluating = true;
    stop = new Stop(stack, error, level -> fileOf(level.interp(), level.origin()));
    events.stopped(reason, error == null ? null : error.getMessage());
    try {
      for (resumed = false; !resumed; ) {
        questions.take().run();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      stop = null;
      evaluating = false;
    }
  }
}
