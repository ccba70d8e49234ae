package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import org.cloverfield.tools.cli.JavaProcess.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command line as a user does, in a process of its own. */
class CommandLineTest {
  private static final String SQUARES =
      """
      proc square {n} {expr {$n * $n}}
      proc total {count} {
          set sum 0.5
          for {set i 0} {$i < $count} {incr i} {set sum [expr {$sum + [square $i]}]}
          return $sum
      }
      puts "[total 5000] $argv"
      """;

  @TempDir Path folder;

  private Outcome java(String input, List<String> arguments) throws Exception {
    Path in = Files.writeString(folder.resolve("in"), input);
    return JavaProcess.run(
        JavaProcess.of(arguments, folder).directory(folder.toFile()).redirectInput(in.toFile()));
  }

  private Outcome cloverReading(String input, String... arguments) throws Exception {
    return java(input, JavaProcess.clover(List.of(), arguments));
  }

  private Outcome clover(String... arguments) throws Exception {
    return cloverReading("", arguments);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void wordsAfterTheFileAreTheScripts() throws Exception {
    write("args.tcl", "puts \"$argv0 $argc $argv\"");
    Outcome expected = new Outcome(0, "args.tcl 3 --help {a b} @x\n", "");
    assertEquals(expected, clover("args.tcl", "--help", "a b", "@x"));
    assertEquals(expected, clover("run", "--engine=compile", "args.tcl", "--help", "a b", "@x"));
    assertEquals(expected, clover("--engine=compile", "args.tcl", "--help", "a b", "@x"));
  }

  @Test
  void aProfileNamesEachProcedureWithItsTierAndHindrance() throws Exception {
    write(
        "slow.tcl",
        """
        proc pause {n} {
            after [expr {$n % 20 == 0 ? 1 : 0}]
            incr ::sum [expr {$n * 2**70}]
        }
        for {set n 0} {$n < 6000} {incr n} {pause $n}
        puts done
        """);
    Outcome outcome = clover("run", "--profile", "slow.tcl");
    assertEquals("done\n", outcome.out());
    assertTrue(
        outcome
            .err()
            .matches(
                "(?s).*compiled +::pause \\(slow.tcl:1\\)\n"
                    + " +- computes with integers past 64 bits in line 3: .*in built-in commands\n"
                    + ".* after\n"
                    + ".*collecting garbage\n"
                    + ".*HotSpot.*"),
        outcome.err());
  }

  @Test
  void textAndStandardInputAreCloverfieldUnlessTold() throws Exception {
    assertEquals(new Outcome(0, "a b\n", ""), clover("-e", "puts (a {*}$argv)", "b"));
    assertEquals(
        new Outcome(3, "(a)\n", ""), cloverReading("puts (a); exit 3", "--dialect", "tcl"));
  }

  @Test
  void anUncaughtErrorGivesItsPlaceAndTrace() throws Exception {
    write("bad.tcl", "puts before\nproc f {} {\n  error oops\n}\nf\n");
    Outcome outcome = clover("bad.tcl");
    assertEquals(1, outcome.status());
    assertEquals("before\n", outcome.out());
    assertEquals(
        """
        bad.tcl:3:3: oops
         3 |   error oops
           |   ^^^^^^^^^^
            in f, called at bad.tcl:5
        """,
        outcome.err());
  }

  @Test
  void badInputIsExplained() throws Exception {
    assertEquals(
        new Outcome(1, "", "couldn't read file \"absent.tcl\": no such file or directory\n"),
        clover("absent.tcl"));
    Outcome option = clover("--engine=fast", "x.tcl");
    assertEquals(2, option.status());
    assertTrue(option.err().contains("--engine"), option.err());
  }

  @Test
  void dumpShowsEachStage() throws Exception {
    write("squares.tcl", SQUARES);
    assertTrue(clover("dump", "--tree", "squares.tcl").out().contains("square"));
    assertTrue(clover("dump", "--ir", "squares.tcl").out().contains("= multiply t0 t1"));
    String bytecode = clover("dump", "--bytecode", "squares.tcl").out();
    assertTrue(bytecode.contains("Body$Code") && bytecode.contains("LSTORE"), bytecode);
  }

  @Test
  void hotCodeIsUnboxedAndCallsWithNoFrame() throws Exception {
    write("squares.tcl", SQUARES);
    String bytecode = clover("dump", "--jit", "squares.tcl").out();
    assertTrue(bytecode.contains("DADD"), bytecode);
    assertTrue(
        bytecode.lines().anyMatch(line -> line.matches(".*static run\\(.*;J\\)J")), bytecode);
  }

  @Test
  void aJarRunsFromItsOwnClasses() throws Exception {
    write("squares.tcl", SQUARES.replace("5000", "10"));
    assertEquals(new Outcome(0, "", ""), clover("compile", "squares.tcl", "-o", "first.jar"));
    assertEquals(new Outcome(0, "", ""), clover("compile", "squares.tcl"));
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("first.jar")),
        Files.readAllBytes(folder.resolve("squares.jar")));
    Files.delete(folder.resolve("squares.tcl"));
    assertEquals(new Outcome(0, "285.5 x\n", ""), java("", List.of("-jar", "first.jar", "x")));
    // A restart could find a cache, from which every class is loaded.
    String loaded =
        java("", List.of("-verbose:class", "-Dclover.restart=false", "-jar", "first.jar")).out();
    assertEquals(3, loaded.lines().filter(line -> line.contains("Compiled_squares")).count());
    assertFalse(loaded.contains(" org.objectweb.asm.ClassWriter "), "it compiled something itself");
  }

  @Test
  void aSyntaxErrorLeavesTheOldJar() throws Exception {
    write("bad.clf", "proc f {} {\n  expr {1 +}\n}\n");
    write("bad.jar", "old");
    Outcome outcome = clover("compile", "bad.clf");
    assertEquals(1, outcome.status());
    assertTrue(outcome.err().startsWith("bad.clf:2"), outcome.err());
    assertEquals("old", Files.readString(folder.resolve("bad.jar")));
  }

  @Test
  void asTclshEveryFileIsTclAndAnErrorEndsOneCommand() throws Exception {
    List<String> tclsh = List.of("-Dclover.tclsh=true");
    write("plain", "puts (a)\nbreak");
    assertEquals(
        new Outcome(0, "(a)\nb\n", "invoked \"break\" outside of a loop\n"),
        java("source plain\nputs {b}\n", JavaProcess.clover(tclsh)));
    String trace =
        "invoked \"break\" outside of a loop\n"
            + "    while executing\n"
            + "\"break\"\n"
            + "    (file \"plain\" line 2)\n";
    assertEquals(new Outcome(1, "(a)\n", trace), java("", JavaProcess.clover(tclsh, "plain")));
  }

  @Test
  void checkRunsNothingAndFailsOnlyOnErrors() throws Exception {
    write("a.tcl", "exec touch ran\nexpr $argc + 1\n");
    Outcome warned = clover("check", ".");
    assertEquals(0, warned.status());
    assertTrue(warned.out().startsWith("./a.tcl:2:6: warning: unbraced"), warned.out());
    assertFalse(Files.exists(folder.resolve("ran")));
    write("b\".clf", "nope");
    assertEquals(
        new Outcome(
            1,
            """
            [
              {"file": "absent", "line": 1, "column": 1, "severity": "error", "kind": "unreadable", \
            "message": "couldn't read file \\"absent\\": no such file or directory"},
              {"file": "b\\".clf", "line": 1, "column": 1, "severity": "error", "kind": "unknown-command", \
            "message": "unknown command \\"nope\\""}
            ]
            """,
            ""),
        clover("check", "--json", "b\".clf", "absent"));
  }

  @Test
  void portOverwritesNothingUnasked() throws Exception {
    write("a.tcl", "#!/usr/bin/tclsh\r\nputs (a)\r\n\032data\n");
    write("a.clf", "mine");
    Outcome diff = clover("port", "--diff", "a.tcl");
    assertTrue(
        diff.out().contains("-puts (a)\n") && diff.out().contains("+puts \\(a)\n"), diff.out());
    assertEquals(
        new Outcome(1, "", "a.tcl: a.clf exists; give --force to replace it\n"),
        clover("port", "a.tcl"));
    assertEquals("mine", Files.readString(folder.resolve("a.clf")));
    assertEquals(new Outcome(0, "./a.clf\n", ""), clover("port", "--force", "."));
    assertEquals(
        "#!/usr/bin/env clover\r\nputs \\(a)\r\n\032data\n",
        Files.readString(folder.resolve("a.clf")));
  }

  @Test
  void anEndingCountsInAnyCase() throws Exception {
    write("OLD.TCL", "puts (a)\n");
    assertEquals(new Outcome(0, "(a)\n", ""), clover("OLD.TCL"));
    assertEquals(new Outcome(0, "./OLD.clf\n", ""), clover("port", "."));
    write("NEW.CLF", "nope");
    assertEquals(
        new Outcome(1, "./NEW.CLF:1:1: unknown command \"nope\"\n", ""), clover("check", "."));
    assertEquals(
        new Outcome(1, "", "NEW.CLF: it is Cloverfield already\n"), clover("port", "NEW.CLF"));
  }

  @Test
  void theWordCountExampleKeepsAnAccentWithItsLetter() throws Exception {
    String example = Path.of("../../examples/wordcount.clf").toAbsolutePath().toString();
    assertEquals(
        new Outcome(0, "     2  café\n2 words, 1 different\n", ""),
        cloverReading("café " + Normalizer.normalize("café", Normalizer.Form.NFD), example, "-"));
  }

  @Test
  void aScriptLoadsNoToolLibrary() throws Exception {
    write("plain.clf", "puts (a b)");
    String loaded = java("", JavaProcess.clover(List.of("-verbose:class"), "plain.clf")).out();
    assertTrue(loaded.contains("\na b\n"), loaded);
    assertFalse(loaded.contains(" org.jline.") || loaded.contains(" picocli."));
    loaded += java("", JavaProcess.clover(List.of("-verbose:class"), "run", "plain.clf")).out();
    assertFalse(
        loaded.contains(".lsp4j.") || loaded.contains(".gson.") || loaded.contains(".ec4j."));
  }
}
