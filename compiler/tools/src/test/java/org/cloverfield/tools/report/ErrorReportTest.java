package org.cloverfield.tools.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.junit.jupiter.api.Test;

class ErrorReportTest {
  private static String report(String file, String text, Palette palette) {
    Interp interp = new TieredEngine(Tier.AUTO).newInterp();
    Dialect dialect = file == null ? Dialect.CLF : ScriptFiles.dialectOf(file);
    ScriptError error =
        assertThrows(ScriptError.class, () -> interp.evaluateFile(text, file, dialect));
    var program = new ErrorReport.Program(file == null ? "<script>" : file, text, dialect);
    return ErrorReport.explained(error, interp, program, palette) + "\n";
  }

  private static String report(String text) {
    return report("a.tcl", text, Palette.PLAIN);
  }

  @Test
  void marksTheWordAndListsTheCalls() {
    assertEquals(
        """
        a.tcl:3:14: can't read "totla": no such variable
         3 |     + $total*$totla}
           |              ^^^^^^
        did you mean "total"?
            in inner 1, called at a.tcl:6
            in outer, called at a.tcl:8
        """,
        report(
            """
            proc inner {total} {
              expr {1 \\
                + $total*$totla}
            }
            proc outer {} {
              foreach i {1 2} {inner $i}
            }
            outer
            """));
  }

  @Test
  void guessesEachKindOfName() {
    Map.of(
            "lapend x 1", "\"lappend\"",
            "string lenght x", "\"length\"",
            "lsort -decresing {}", "\"-decreasing\"",
            "proc f {width} {return $widht}; f 1", "\"width\"",
            "set size 1; proc f {} {return $size}; f", "the global variable, \"::size\"",
            "dict get {colour red} color", "\"colour\"",
            "set a([string cat na me]) 1; set a(nmae)", "\"name\"",
            "namespace eval geo {proc area {} {}}; area", "\"geo::area\"",
            "namespace eval geo {proc area {} {}}; geo::aera", "\"geo::area\"",
            "vector create", "\"clover::vector\"")
        .forEach(
            (script, guess) ->
                assertTrue(report(script).contains("did you mean " + guess + "?"), report(script)));
    assertFalse(report("frobnicate").contains("did you mean"));
  }

  @Test
  void anUnclosedBraceShowsWhereItOpenedAndTheLikelyCulprit() {
    assertEquals(
        """
        a.tcl:1:12: missing close-brace
         1 | proc f {x} {
           |            ^
        by its indentation, the brace on line 5 should close before line 7
         5 |   } else {
           |          ^
        """,
        report(
            """
            proc f {x} {
              if {$x &&
                    1} {
                puts a
              } else {
                puts b
              puts c
            }
            """));
    assertTrue(
        report("proc f {} {\n  puts a\n\nproc g {} {\n}\n")
            .contains("the brace on line 1 should close before line 4"));
  }

  @Test
  void aLongTraceIsCut() {
    String report = report("proc f {n} {f [incr n]}\nf 0");
    assertEquals(20, report.lines().count(), report);
    assertTrue(report.endsWith("in f 0, called at a.tcl:2\n"), report);
  }

  @Test
  void anErrorThatWasPassedOnKeepsItsFirstTrace() {
    String report = report("proc f {} {error oops}\ncatch f m o\nreturn -options $o $m");
    assertTrue(report.contains("(procedure \"f\" line 1)"), report);
  }

  @Test
  void textWithNoFileIsMarkedToo() {
    assertTrue(
        report(null, "set a 1\nputs [lapend a]", Palette.PLAIN)
            .startsWith("<script>:2:7: invalid"));
    assertTrue(report(null, "set a \"b", Palette.PLAIN).startsWith("<script>:1:7: missing \""));
  }

  @Test
  void marksLineUpAfterTabsAndWideCharacters() {
    assertTrue(report("\tlist 日本 $nope").contains("| \t          ^^^^^\n"));
  }

  @Test
  void colourAddsNothingElse() {
    String coloured = report("a.tcl", "proc f {} {lapend x}; f", Palette.COLOURED);
    assertTrue(coloured.contains("\033[1;31m^^^^^^\033[0m"), coloured);
    assertEquals(report("proc f {} {lapend x}; f"), coloured.replaceAll("\033\\[[\\d;]*m", ""));
  }

  @Test
  void namesAClosureAndMarksTheSelectorThatGaveNull() {
    assertEquals(
        """
        a.clf:2:46: can't use null as a string, number or list: test for it with isnull
         2 | set f [closure -copy row () k {puts "$row(a) $row($k)(c)(d)"}]
           |                                              ^^^^^^^^^^^
            in the closure of a.clf:2 with b, called at a.clf:3
        """,
        report(
            "a.clf",
            """
            set row {dict}(a 1 b (c {null}{}))
            set f [closure -copy row () k {puts "$row(a) $row($k)(c)(d)"}]
            $f b
            """,
            Palette.PLAIN));
  }

  @Test
  void pointsAtTheInnermostOpenParenthesis() {
    Map.of(
            "set a (\n  (name Ada\n  (name Bob)\n)\n",
            "a.clf:2:3:",
            "set a (x [list (b c] d)",
            "a.clf:1:16:",
            "set a (x (y",
            "a.clf:1:10:")
        .forEach(
            (script, place) ->
                assertEquals(
                    place + " missing close-paren",
                    report("a.clf", script, Palette.PLAIN).lines().findFirst().orElseThrow()));
  }
}
