package org.cloverfield.compiler.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.call.Registers;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a run's time goes. Each program says when it is the one running, and a thread looks
 * every millisecond. The time in a built-in, or in waiting, goes to the code that called it.
 */
public final class Profiler {
  private static final long INTERVAL_NANOS = 1_000_000;

  /** A stack costs far more to read than a mark. */
  private static final long STACK_INTERVAL_NANOS = 4_000_000;

  private static final int MOST_ROWS = 20;
  private static final int LEAST_PERCENT_EXPLAINED = 5;

  /** What one line of the report is about. Programs with one title share it. */
  private static final class Row {
    final String title;

    /** The first of them that was compiled, or else the latest. */
    Executable example;

    int programs;
    long nanos;

    Row(String title, Executable example) {
      this.title = title;
      this.example = example;
    }
  }

  private final Tier tier;
  private final Thresholds thresholds;
  private final Map<String, Row> rows = new HashMap<>();
  private final AtomicReference<@Nullable Row> running = new AtomicReference<>();
  private final Thread sampler;
  private final Activities activities = new Activities();
  private volatile @Nullable Thread script;
  private volatile boolean stopped;

  Profiler(Tier tier, Thresholds thresholds) {
    this.tier = tier;
    this.thresholds = thresholds;
    sampler = Thread.ofPlatform().daemon().name("profiler").start(this::sample);
  }

  private void sample() {
    long before = System.nanoTime();
    long lastStack = before;
    while (!stopped) {
      LockSupport.parkNanos(INTERVAL_NANOS);
      long now = System.nanoTime();
      Row row = running.get();
      if (row != null) {
        row.nanos += now - before;
      }
      Thread watched = script;
      if (watched == null) {
        lastStack = now;
      } else if (now - lastStack >= STACK_INTERVAL_NANOS) {
        activities.charge(watched.getStackTrace(), now - lastStack);
        lastStack = now;
      }
      before = now;
    }
  }

  /** Hears of a program as it first runs. */
  void introduce(Executable executable, Registers registers) {
    Row row =
        rows.computeIfAbsent(
            titleOf(executable.program(), registers), title -> new Row(title, executable));
    script = script != null ? script : Thread.currentThread();
    row.example = row.example.tiering.reached() == Reached.INTERPRETED ? executable : row.example;
    row.programs++;
    executable.program().profilerMark = () -> running.setOpaque(row);
    executable.program().markRunning();
  }

  private static String titleOf(Program program, Registers registers) {
    String file = program.origin.file();
    String place = file == null ? "" : " (" + file + ":" + program.origin.line() + ")";
    if (registers instanceof Frame frame && frame.context() instanceof CallContext context) {
      String name =
          context instanceof Procedure procedure
              ? procedure.namespace().qualify(procedure.name())
              : context.describe(frame.words()).replaceAll("\\s+", " ");
      return name.endsWith(file + ":" + program.origin.line()) ? name : name + place;
    }
    return registers.outer == null
        ? "top level" + place
        : file == null ? "text built at run time" : "script" + place;
  }

  /** Stops sampling, and writes the table. */
  public String report() {
    stopped = true;
    try {
      sampler.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    long total = Math.max(1, rows.values().stream().mapToLong(row -> row.nanos).sum());
    List<Row> shown =
        rows.values().stream()
            .filter(row -> row.nanos > 0)
            .sorted(Comparator.comparingLong((Row row) -> -row.nanos))
            .limit(MOST_ROWS)
            .toList();
    StringBuilder out = new StringBuilder("      ms      %  tier                  code\n");
    for (Row row : shown) {
      double percent = 100.0 * row.nanos / total;
      out.append(
          String.format(
              Locale.ROOT,
              "%8d %6.1f  %-21s %s\n",
              row.nanos / 1_000_000,
              percent,
              row.example.tiering.reached().label,
              row.title));
      if (percent >= LEAST_PERCENT_EXPLAINED) {
        for (String reason : SlowReasons.of(row.example, row.programs, tier, thresholds)) {
          out.append("                   - ").append(reason).append('\n');
        }
      }
    }
    return out + activities.report(total);
  }
}
