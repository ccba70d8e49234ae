package org.cloverfield.tests.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cloverfield.compiler.engine.Thresholds;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.tools.testing.ScriptRun;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs generated programs in every tier and in tclsh, which must all agree. {@code
 * -Dclover.programs} and {@code -Dclover.firstSeed} choose a longer batch. A program that fails is
 * shrunk, and left in target as a case for src/test/scripts.
 */
class DifferentialTest {
  private static final long FIRST_SEED = Long.getLong("clover.firstSeed", 0);
  private static final int PROGRAMS = Integer.getInteger("clover.programs", 400);
  private static final int BATCH = 50;
  private static final Pattern LONG_DOUBLE = Pattern.compile("\\d\\.\\d{14,}e[-+]\\d+");
  private static final Pattern CRASH = Pattern.compile("tclsh exited with status 13[49]:");
  private static final String DIVIDER = "====\n";

  /** A generated program. Its ending is that of a file in its dialect. */
  private record Sample(String name, long seed, String ending, String text) {}

  @TestFactory
  Stream<DynamicTest> allAgree() {
    return batches(
        seed ->
            new Sample(
                "seed-" + seed,
                seed,
                ProgramGenerator.isClover(seed) ? "clf" : "tcl",
                ProgramGenerator.generate(seed)));
  }

  @TestFactory
  Stream<DynamicTest> allAgreeWhileNamesChange() {
    return batches(
        seed -> new Sample("names-" + seed, seed, "tcl", NameProgramGenerator.generate(seed)));
  }

  @Test
  void shrinkingKeepsOnlyWhatFails() {
    String program =
        "set a 1\nif {$a} {\nset b 2\nbad $b\n} else {\nset c 3\n}\nfor {} 0 {} {\nworse\n}\n";
    assertEquals("worse\n", Shrinker.shrink(program, text -> text.contains("worse")));
  }

  private static Stream<DynamicTest> batches(LongFunction<Sample> generator) {
    long end = FIRST_SEED + PROGRAMS;
    return LongStream.iterate(FIRST_SEED, first -> first < end, first -> first + BATCH)
        .mapToObj(
            first ->
                DynamicTest.dynamicTest(
                    "seeds from " + first,
                    () ->
                        check(
                            LongStream.range(first, Math.min(end, first + BATCH))
                                .mapToObj(generator)
                                .toList())));
  }

  private static void check(List<Sample> samples) throws IOException {
    Map<Sample, String> logs = new LinkedHashMap<>();
    for (Sample sample : samples) {
      String program = sample.text();
      ScriptRun expected = run(new TieredEngine(Tier.INTERP), sample, program);
      assertNull(expected.error(), sample.name());
      for (var way : compiledWays(sample.seed()).entrySet()) {
        Function<String, ScriptRun> compiled = text -> run(way.getValue().get(), sample, text);
        if (!compiled.apply(program).equals(expected)) {
          report(
              sample,
              way.getKey(),
              text -> interpreted(sample, text).toString(),
              compiled.andThen(ScriptRun::toString));
        }
      }
      if ("tcl".equals(sample.ending())) {
        logs.put(sample, logOf(expected));
      }
    }
    compareWithTclsh(logs);
  }

  private static void compareWithTclsh(Map<Sample, String> logs) throws IOException {
    List<String> answers;
    try {
      answers = askTclsh(logs.keySet().stream().map(Sample::text).toList());
    } catch (AssertionError died) {
      // tclsh 8.6.13 can corrupt its stack when a compiled dict with writes a traced variable.
      if (!CRASH.matcher(died.getMessage()).lookingAt()) {
        throw died;
      }
      if (logs.size() == 1) {
        System.out.println("tclsh crashes on " + logs.keySet().iterator().next().name());
        return;
      }
      for (var log : logs.entrySet()) {
        compareWithTclsh(Map.ofEntries(log));
      }
      return;
    }
    int next = 0;
    for (var log : logs.entrySet()) {
      Sample sample = log.getKey();
      if (!comparable(answers.get(next++)).equals(comparable(log.getValue()))) {
        report(
            sample,
            "the interpreter, against tclsh",
            text -> comparable(askTclsh(List.of(text)).getFirst()),
            text -> comparable(logOf(interpreted(sample, text))));
      }
    }
  }

  private static Map<String, Supplier<TieredEngine>> compiledWays(long seed) {
    int calls = (int) (seed / 4 % 4);
    int turns = 1 + (int) (seed % 7);
    Map<String, Supplier<TieredEngine>> ways = new LinkedHashMap<>();
    ways.put(
        "code compiled at once", () -> new TieredEngine(Tier.COMPILE, new Thresholds(4, 12), null));
    ways.put(
        "thresholds " + calls + " and " + turns + ", with forced exits",
        () -> {
          Random random = new Random(seed);
          // Half the programs have none, as code that is always left is never tested to its end.
          int oneIn = seed / 16 % 2 == 0 ? 4 + (int) (seed % 11) : Integer.MAX_VALUE;
          return new TieredEngine(
              Tier.AUTO, new Thresholds(calls, turns, () -> random.nextInt(oneIn) == 0), null);
        });
    return ways;
  }

  private static ScriptRun interpreted(Sample sample, String program) {
    return run(new TieredEngine(Tier.INTERP), sample, program);
  }

  private static ScriptRun run(TieredEngine engine, Sample sample, String program) {
    return ScriptRun.of(
        engine,
        program + "puts -nonewline \"${log}" + DIVIDER + "$traces\"\n",
        "case." + sample.ending());
  }

  /** The part of the output that tclsh must match. Its traces are worded otherwise in places. */
  private static String logOf(ScriptRun run) {
    return run.error() != null ? "error" : run.out().substring(0, run.out().indexOf(DIVIDER));
  }

  /**
   * At some powers of two, tclsh's last digit is not that of the shortest spelling. And its
   * "variable" says "define" or "access" by whether its own bytecode is current.
   */
  private static String comparable(String log) {
    return LONG_DOUBLE
        .matcher(log.replace("can't define", "can't access"))
        .replaceAll(found -> "%.13e".formatted(Double.parseDouble(found.group())));
  }

  private static List<String> askTclsh(List<String> programs) {
    StringBuilder script = new StringBuilder();
    for (String program : programs) {
      // Left to the first import, this search would put its missing files in errorCode.
      script.append("interp create fresh\nfresh eval auto_load_index\n");
      script.append("if {[catch {fresh eval {").append(program);
      script.append("set log}} said]} {set said error}\ninterp delete fresh\n");
      script.append("puts -nonewline \"${said}").append(DIVIDER).append("\"\n");
    }
    return List.of(Oracle.tclsh(script.toString()).split(DIVIDER, -1));
  }

  private static void report(
      Sample sample,
      String what,
      Function<String, String> expected,
      Function<String, String> actual)
      throws IOException {
    String small =
        Shrinker.shrink(
            sample.text(),
            text ->
                interpreted(sample, text).out().contains(DIVIDER)
                    && !expected.apply(text).equals(actual.apply(text)));
    Path folder = Files.createDirectories(Path.of("target", "differential"));
    Path kept = folder.resolve(sample.name() + "." + sample.ending() + ".cases");
    Files.writeString(
        kept,
        "=== %s\n%sputs -nonewline $log\n--- out\n%s"
            .formatted(sample.name(), small, logOf(interpreted(sample, small))));
    fail(
        "%s differs in %s:\n%s\nexpected: %s\nbut got: %s"
            .formatted(kept, what, small, expected.apply(small), actual.apply(small)));
  }
}
