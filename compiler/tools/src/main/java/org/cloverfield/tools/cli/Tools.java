package org.cloverfield.tools.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.tools.report.ErrorReport;

/** What the subcommands that read programs share. */
final class Tools {
  /** Scripts nest far deeper than a default stack allows. */
  private static final long STACK_BYTES = 1L << 29;

  private Tools() {}

  /** An interpreter that will run none of the user's code. */
  static Interp newInterp() {
    return new TieredEngine(Tier.INTERP).newInterp();
  }

  /** A stream that writes UTF-8, whatever the locale. */
  static PrintStream inUtf8(PrintStream stream) {
    return new PrintStream(stream, true, StandardCharsets.UTF_8);
  }

  /** Runs a tool on a stack that is deep enough for any script that the parser takes. */
  static int onDeepStack(Callable<Integer> tool) throws InterruptedException {
    FutureTask<Integer> task = new FutureTask<>(tool);
    Thread.ofPlatform().stackSize(STACK_BYTES).start(task);
    try {
      return task.get();
    } catch (ExecutionException failure) {
      throw ErrorReport.errorOf(Objects.requireNonNull(failure.getCause()));
    }
  }
}
