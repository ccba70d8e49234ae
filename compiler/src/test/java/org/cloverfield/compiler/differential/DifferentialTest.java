package org.cloverfield.compiler.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cloverfield.compiler.engine.Thresholds;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.compiler.scripts.ScriptRun;
import org.cloverfield.runtime.testing.Oracle;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs generated programs in every tier and in tclsh, which must all agree. {@code
 * -Dclover.programs} and {@code -Dclover.firstSeed} choose a longer batch. A program that fails is
 * left in target.
 */
class DifferentialTest {
  private static final long FIRST_SEED = Long.getLong("clover.firstSeed", 0);
  private static final int PROGRAMS = Integer.getInteger("clover.programs", 150);

  private static Stream<Long> seeds() {
    return LongStream.range(FIRST_SEED, FIRST_SEED + PROGRAMS).boxed();
  }

  private static String program(long seed) {
    return ProgramGenerator.generate(seed) + "puts $log\n";
  }

  private static String interpreted(long seed) {
    ScriptRun run = ScriptRun.of(new TieredEngine(Tier.INTERP), program(seed), "case.tcl");
    assertNull(run.error(), "seed " + seed);
    return run.out();
  }

  @TestFactory
  Stream<DynamicTest> tiersAgree() {
    return seeds().map(seed -> DynamicTest.dynamicTest("seed " + seed, () -> compareTiers(seed)));
  }

  private static void compareTiers(long seed) throws IOException {
    String expected = interpreted(seed);
    int calls = (int) (seed % 4);
    int turns = 1 + (int) (seed % 7);
    Map<String, TieredEngine> engines = new LinkedHashMap<>();
    engines.put("general code", new TieredEngine(Tier.COMPILE, new Thresholds(6, 40), null));
    engines.put(
        "thresholds " + calls + " and " + turns,
        new TieredEngine(Tier.AUTO, new Thresholds(calls, turns), null));
    for (var engine : engines.entrySet()) {
      ScriptRun run = ScriptRun.of(engine.getValue(), program(seed), "case.tcl");
      compare(seed, engine.getKey(), expected, run.error() != null ? run.error() : run.out());
    }
  }

  @TestFactory
  Stream<DynamicTest> tclshAgrees() {
    return seeds()
        .map(
            seed ->
                DynamicTest.dynamicTest(
                    "seed " + seed,
                    () -> {
                      Oracle.assumeTclsh();
                      compare(
                          seed,
                          "the interpreter, against tclsh",
                          Oracle.tclsh(program(seed)),
                          interpreted(seed));
                    }));
  }

  private static void compare(long seed, String what, String expected, String actual)
      throws IOException {
    if (expected.equals(actual)) {
      return;
    }
    Path kept = Files.createDirectories(Path.of("target", "differential")).resolve(seed + ".tcl");
    Files.writeString(kept, program(seed));
    List<String> wanted = expected.lines().toList();
    List<String> got = actual.lines().toList();
    int line = 0;
    while (line < Math.min(wanted.size(), got.size()) - 1
        && wanted.get(line).equals(got.get(line))) {
      line++;
    }
    String where = kept + " in " + what + ", from line " + (line + 1) + " of its output";
    assertEquals(wanted.get(line), got.get(line), where);
    assertEquals(expected, actual, where);
  }
}
