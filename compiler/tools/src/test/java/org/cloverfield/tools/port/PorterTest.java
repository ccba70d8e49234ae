package org.cloverfield.tools.port;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.testing.ScriptRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PorterTest {
  private static final Builtins BUILTINS = new Builtins(new TieredEngine(Tier.INTERP).newInterp());

  static Porter.Result port(String text, boolean modern) {
    SourceFile file = new SourceFile("a.tcl", text, Dialect.TCL);
    return new Porter(List.of(file), BUILTINS, modern).port(file);
  }

  /**
   * Checks the new text, that it prints what tclsh does for the old, and that nothing is in doubt.
   */
  private static void assertPorts(String before, String after, boolean modern) {
    assertEquals(new Porter.Result(after, List.of()), port(before, modern));
    assertEquals(
        new ScriptRun(Oracle.tclsh(before), null),
        ScriptRun.of(new TieredEngine(Tier.AUTO), after, "a.clf"));
  }

  @Test
  void escapesWhatTheNewRulesWouldReadOtherwise() {
    assertPorts(
        """
        # kept (as is) $$
        set a 1; set b(k) 2; set k k
        puts (a)   ;# and this
        puts [string cat # x #y]
        puts "$a{x} $b(k){x} $b($k){x} $b(k)(x) $$a $&a $$ $&"
        puts [subst {$a{x} $$a}]
        if {[string length (a)] > 0} {puts (b)} else {# nothing}
        """,
        """
        # kept (as is) $$
        set a 1; set b(k) 2; set k k
        puts \\(a)   ;# and this
        puts [string cat \\# x #y]
        puts "${a}{x} ${b(k)}{x} $b($k)[]{x} $b(k)\\(x) \\$$a \\$&a $$ $&"
        puts [subst {${a}{x} \\$$a}]
        if {[string length \\(a)] > 0} {puts \\(b)} else { # nothing}
        """,
        false);
  }

  @Test
  void keepsBracesThatAQuoteOrCommentWouldHide() {
    assertPorts(
        """
        proc f {} {
          puts a ;# last }
        f
        puts {5 "inches
          $wide}
        switch -- {[} {
          "[" {puts bracket}
        }
        """,
        """
        proc f {} {
          puts a ;# last\s
        }
        f
        puts "5 \\"inches
          \\$wide"
        switch -- {[} {
          "\\[" {puts bracket}
        }
        """,
        false);
  }

  @Test
  void dataKeepsItsTextAndItsElements() {
    assertPorts(
        """
        puts [string map {a # b c} ab]
        set one {a # b}
        set many {
          # x
          y
        }
        puts "$one [llength $one] $many [llength $many]"
        puts [regexp {(a|b) # c} {a # c}]
        """,
        """
        puts [string map {a \\# b c} ab]
        set one "a # b"
        set many [format %s {
          # x
          y
        }]
        puts "$one [llength $one] $many [llength $many]"
        puts [regexp {(a|b) # c} {a # c}]
        """,
        false);
  }

  @Test
  void followsScriptsIntoMethodsLambdasAndUsersControlCommands() {
    String script =
        """
        proc twice {body} {uplevel 1 $body; uplevel 1 $body}
        twice {puts @(a)}
        apply {{} {puts @(b)}}
        oo::class create C {method m {} {try {puts @(c)} finally {puts @(d)}}}
        [C new] m
        package require tcltest
        tcltest::test old {a (b)} {set x @(e)} @(e)
        tcltest::test new {a (b)} -body {set x @(f)} -result @(f)

        """;
    assertPorts(script.replace("@", ""), script.replace("@", "\\"), false);
  }

  @Test
  void modernizesOnlyTheBuiltInListInCodeThatStaysCloverfield() {
    assertPorts(
        """
        puts [join [list a [list b c] {*}[list] "d e"]]
        puts "[list a]"
        puts [join [list a) b]]
        namespace eval n {
          proc list {args} {return own}
          puts [list a][::list b]
          puts [list a]
        }
        """,
        """
        puts [join (a (b c) {*}() "d e")]
        puts "[list a]"
        puts [join [list a) b]]
        namespace eval n {
          proc list {args} {return own}
          puts [list a][::list b]
          puts [list a]
        }
        """,
        true);
    String spliced = "snit::type t {method m {} {return [list a]}}";
    assertEquals(spliced, port(spliced, true).text());
  }

  @Test
  void reportsWhatItCannotDecide() {
    Porter.Result result =
        port(
            """
            subst $template
            eval "puts $x"
            set later {puts ($x)}
            keep {puts (x)}
            list (a)
            lsort [array names a]
            join [array names a]
            """,
            false);
    assertEquals(
        List.of(
            "1 computed-text",
            "2 computed-text",
            "3 guess",
            "4 guess",
            "5 list-text",
            "7 array-order"),
        result.findings().stream().map(each -> each.line() + " " + each.kind()).toList());
    assertTrue(result.text().contains("{puts \\($x)}\nkeep {puts (x)}"), result.text());
    assertNull(port("puts {", false).text());
  }

  @Test
  void portedTcllibGivesTheSameAnswers(@TempDir Path folder) throws IOException {
    String uses =
        """
        puts [json::json2dict {{"a": [1, "(x) # y"], "b": {"c": null}}}]
        puts [csv::join [csv::split {a,"b ""c"", d",# e}] ";"]
        puts [md5::md5 -hex "The quick (brown) # fox"]
        puts [textutil::adjust::adjust {one (two) three # four five six} -length 12 -justify plain]
        puts [struct::list longestCommonSubsequence {a b c d} {b x d}][struct::list permutations {1 2 3}]
        """;
    String packages =
        "json csv md5 textutil::repeat textutil::string textutil::adjust struct::list";
    String require = "foreach name {" + packages + "} {package require $name}\n";
    Oracle.assumeTcllib();
    String sourced =
        "trace add execution source enter {apply {{call op} {puts [lindex $call end]}}}\n";
    StringBuilder load = new StringBuilder();
    int ported = 0;
    for (String file :
        Oracle.tclsh("package require cmdline\n" + sourced + require).lines().toList()) {
      if (!file.endsWith("pkgIndex.tcl")) {
        Path original = Path.of(file);
        Path copy = folder.resolve(original.getFileName() + ".clf");
        Files.writeString(copy, port(Files.readString(original), true).text());
        ported++;
      }
    }
    assertTrue(ported >= 7);
    // Every source of a library file takes its port instead.
    load.append("set ports {")
        .append(folder)
        .append("}\n")
        .append(
            """
            set taken 0
            rename source original
            proc source {file} {
                set port $::ports/[file tail $file].clf
                if {[file exists $port]} {incr ::taken; set file $port}
                uplevel 1 [list original $file]
            }
            """);
    assertEquals(
        new ScriptRun(Oracle.tclsh(require + uses) + ported + "\n", null),
        ScriptRun.of(
            new TieredEngine(Tier.AUTO), load + require + uses + "puts $taken", "main.tcl"));
  }
}
