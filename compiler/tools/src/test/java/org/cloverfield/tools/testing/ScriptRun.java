package org.cloverfield.tools.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.cloverfield.compiler.engine.Thresholds;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.report.ErrorReport;

/**
 * What a script printed in a fresh interpreter.
 *
 * @param error the report of an uncaught error, or null
 */
public record ScriptRun(String out, String error) {
  private static final long STACK_BYTES = 1L << 30;
  private static final int HANG_SECONDS = 120;

  /** The ways in which every script is run. The eager one specializes almost at once. */
  public static Map<String, Supplier<TieredEngine>> engines() {
    Map<String, Supplier<TieredEngine>> engines = new LinkedHashMap<>();
    engines.put("interp", () -> new TieredEngine(Tier.INTERP));
    engines.put("compile", () -> new TieredEngine(Tier.COMPILE));
    engines.put("eager", () -> new TieredEngine(Tier.AUTO, new Thresholds(1, 2), null));
    return engines;
  }

  public static ScriptRun of(TieredEngine engine, String script, String file) {
    FutureTask<ScriptRun> task = new FutureTask<>(() -> run(engine, script, file));
    Thread.ofPlatform().daemon().stackSize(STACK_BYTES).start(task);
    try {
      return task.get(HANG_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | InterruptedException | TimeoutException failure) {
      throw new AssertionError("the script did not end properly", failure);
    }
  }

  private static ScriptRun run(TieredEngine engine, String script, String file) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Interp interp = engine.newInterp();
    StandardChannels.redirect(
        interp, new ByteArrayInputStream(new byte[0]), out, new ByteArrayOutputStream());
    interp.globalVariable("argv0").set(Text.of(file));
    interp.globalVariable("argv").set(Text.EMPTY);
    interp.globalVariable("argc").set(Int.ZERO);
    String error = null;
    try {
      ScriptFiles.run(interp, script, file, ScriptFiles.dialectOf(file));
    } catch (Unwind ending) {
      error = ErrorReport.of(ending);
    } finally {
      interp.close();
    }
    return new ScriptRun(out.toString(StandardCharsets.UTF_8), error);
  }
}
