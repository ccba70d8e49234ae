package org.cloverfield.compiler.engine;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.jspecify.annotations.Nullable;

/** What a profiled thread was busy with, apart from running the script's own instructions. */
final class Activities {
  private static final String READING = "parsing and lowering";
  private static final String COMPILING = "compiling to JVM classes";
  private static final String LOADING = "loading Java classes";
  private static final int MOST_COMMANDS = 10;

  /** A part of the run that is worth advice, if it also took {@link #NOTABLE_MILLIS}. */
  private static final double NOTABLE_SHARE = 0.2;

  private static final long NOTABLE_MILLIS = 100;

  private final Map<String, Long> nanosByTask = new HashMap<>();
  private final Map<String, Long> nanosByAdapter = new HashMap<>();

  /** Charges some time to the innermost thing that a stack shows. */
  void charge(StackTraceElement[] stack, long nanos) {
    String task = null;
    for (StackTraceElement frame : stack) {
      String name = frame.getClassName();
      if (name.endsWith(".interpreter.Interpreter") || name.contains(".linkage.Compiled_")) {
        break;
      }
      if (name.startsWith("java.lang.ClassLoader")) {
        task = LOADING;
      } else if (name.endsWith(".engine.Compiler")) {
        task = COMPILING;
        break;
      } else if (name.endsWith(".lower.Lowering") || name.endsWith(".lower.FilePortions")) {
        task = Objects.requireNonNullElse(task, READING);
        break;
      } else if (task == null && name.contains("Adapters$")) {
        nanosByAdapter.merge(name, nanos, Long::sum);
        return;
      }
    }
    if (task != null) {
      nanosByTask.merge(task, nanos, Long::sum);
    }
  }

  /** The tables, with advice under any line that is a large part of the whole time. */
  String report(long wholeNanos) {
    long whole = Math.max(1, TimeUnit.NANOSECONDS.toMillis(wholeNanos));
    StringBuilder out = new StringBuilder("\n      ms      %  in built-in commands\n");
    nanosByAdapter.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_COMMANDS)
        .forEach(
            each ->
                line(
                    out,
                    TimeUnit.NANOSECONDS.toMillis(each.getValue()),
                    whole,
                    commandOf(each.getKey()),
                    null));
    out.append("\n      ms      %  in the runtime\n");
    line(
        out,
        millisOf(READING),
        whole,
        READING,
        "source only the files that this run needs, and run lists or procedures in place of text"
            + " that is built");
    line(
        out,
        millisOf(COMPILING),
        whole,
        COMPILING,
        "define procedures once, and not in a loop; a short run may gain from --engine=interp");
    line(
        out,
        millisOf(LOADING),
        whole,
        LOADING,
        "see that the AOT cache can be written, and that no JVM option turns it off");
    long collecting = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      collecting += Math.max(0, collector.getCollectionTime());
    }
    line(
        out,
        collecting,
        whole,
        "collecting garbage",
        "keep less data alive, or give new values more room, as with CLOVER_JAVA_OPTS=-Xmn256m");
    CompilationMXBean hotSpot = ManagementFactory.getCompilationMXBean();
    if (hotSpot != null && hotSpot.isCompilationTimeMonitoringSupported()) {
      line(
          out,
          hotSpot.getTotalCompilationTime(),
          whole,
          "HotSpot's compilers, on threads of their own",
          Runtime.getRuntime().availableProcessors() == 1
              ? "they share the only core with the script: give the process a second"
              : "much of the run was spent warming up: do more work in each process");
    }
    return out.toString();
  }

  private long millisOf(String task) {
    return TimeUnit.NANOSECONDS.toMillis(nanosByTask.getOrDefault(task, 0L));
  }

  private static void line(
      StringBuilder out, long millis, long whole, String what, @Nullable String advice) {
    out.append(String.format(Locale.ROOT, "%8d %6.1f  %s\n", millis, 100.0 * millis / whole, what));
    if (advice != null && millis >= NOTABLE_MILLIS && millis >= whole * NOTABLE_SHARE) {
      out.append("                   - ").append(advice).append('\n');
    }
  }

  /** The name of the built-in that a generated class calls. */
  private static String commandOf(String adapter) {
    try {
      Constructor<?> maker = Class.forName(adapter).getDeclaredConstructor();
      maker.setAccessible(true);
      return ((BuiltinCommand) maker.newInstance()).name();
    } catch (ReflectiveOperationException | ClassCastException other) {
      return adapter;
    }
  }
}
