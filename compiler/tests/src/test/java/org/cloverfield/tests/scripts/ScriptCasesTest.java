package org.cloverfield.tests.scripts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.stdlib.posix.Libc;
import org.cloverfield.tools.testing.ScriptRun;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every case under src/test/scripts in each tier, and checks the Tcl ones against tclsh. */
class ScriptCasesTest {
  private static final Path FOLDER = Path.of("src/test/scripts");

  /** For a second run that is about the JVM, and not about the engines or the answers. */
  private static final boolean ONCE = Boolean.getBoolean("clover.cases.once");

  @TestFactory
  List<DynamicTest> cases() throws IOException {
    String only = System.getProperty("clover.cases", "");
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(FOLDER)) {
      for (Path file : files.sorted().toList()) {
        if (file.toString().endsWith(".cases") && file.toString().contains(only)) {
          for (ScriptCase scriptCase : ScriptCase.read(file)) {
            add(FOLDER.relativize(file).toString(), scriptCase, tests);
          }
        }
      }
    }
    assertFalse(tests.isEmpty(), "no cases were found");
    return tests;
  }

  private static void add(String file, ScriptCase scriptCase, List<DynamicTest> tests) {
    String title = file + ": " + scriptCase.name();
    boolean isTcl = file.endsWith(".tcl.cases");
    Runnable needs =
        file.startsWith("tcllib")
            ? Oracle::assumeTcllib
            : file.contains("postgres")
                ? () ->
                    assumeTrue(
                        Boolean.getBoolean("clover.postgres"), "no PostgreSQL server was offered")
                : () -> assumeTrue(Libc.isAvailable() || !file.contains(".native."));
    var engines = new LinkedHashMap<>(ScriptRun.engines());
    if (ONCE) {
      engines.keySet().retainAll(List.of(engines.firstEntry().getKey()));
    }
    engines.forEach(
        (name, engine) ->
            tests.add(
                DynamicTest.dynamicTest(
                    title + " [" + name + "]",
                    () -> {
                      needs.run();
                      ScriptRun run =
                          ScriptRun.of(
                              engine.get(), scriptCase.script(), isTcl ? "case.tcl" : "case.clf");
                      check(title + " [" + name + "]", scriptCase, run);
                    })));
    if (!ONCE && isTcl && !file.endsWith(".own.tcl.cases") && scriptCase.error() == null) {
      tests.add(
          DynamicTest.dynamicTest(
              title + " [tclsh]",
              () -> {
                Oracle.assumeTclsh();
                if (file.startsWith("tdom")) {
                  Oracle.assumeTdom();
                }
                if (file.startsWith("databases")) {
                  Oracle.assumeSqlite();
                }

                if (file.startsWith("thread")) {
                  Oracle.assumeThread();
                }
                needs.run();
                assertEquals(
                    scriptCase.out(), Oracle.tclsh(scriptCase.script()), title + " [tclsh]");
              }));
    }
  }

  private static void check(String title, ScriptCase expected, ScriptRun run) {
    if (expected.error() == null) {
      assertNull(run.error(), title);
    } else {
      assertNotNull(run.error(), title + " raised no error");
      expected
          .error()
          .lines()
          .forEach(
              piece ->
                  assertTrue(
                      run.error().contains(piece), title + ": no " + piece + " in " + run.error()));
    }
    if (expected.out() != null) {
      assertEquals(expected.out(), run.out(), title);
    }
  }
}
