package org.cloverfield.tools.cli;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.compiler.engine.Profiler;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What to run, and how. */
final class RunOptions {
  @Mixin private final SourceOptions source = new SourceOptions();
  @Mixin private final ClassPath classPath = new ClassPath();

  @Option(
      names = "--engine",
      paramLabel = "auto|interp|compile",
      description = "Compile hot code (the default), nothing, or everything before its first run.")
  private Tier tier = Tier.AUTO;

  @Option(
      names = "-e",
      paramLabel = "SCRIPT",
      description = "Runs this text. Every other word is then an argument.")
  private @Nullable String script;

  @Option(
      names = "--profile",
      description = "Afterwards, prints the time by procedure, and why a hot one stayed slow.")
  private boolean profile;

  @Parameters(
      paramLabel = "FILE ARGS",
      description =
          "The program and its arguments. With no file, or with -, it is read from standard input.")
  private List<String> words = new ArrayList<>();

  int run() {
    List<String> arguments =
        script != null || words.isEmpty() ? words : words.subList(1, words.size());
    boolean fromFile = script == null && !words.isEmpty() && !words.getFirst().equals("-");
    if (!fromFile && source.encoding != null) {
      throw new ScriptError(
          "--encoding applies to a file; text from -e or standard input is UTF-8");
    }
    Launch launch =
        fromFile
            ? Launch.ofFile(words.getFirst(), arguments)
            : Launch.ofText(script, null, arguments);
    if (!classPath.isEmpty()) {
      launch.withClasses(classPath.loader());
    }
    TieredEngine engine = new TieredEngine(tier);
    Profiler profiler = profile ? engine.profile() : null;
    int status = launch.with(engine, source.dialect, source.encoding).execute();
    if (profiler != null) {
      System.err.writeBytes(profiler.report().getBytes(StandardCharsets.UTF_8));
    }
    return status;
  }
}
