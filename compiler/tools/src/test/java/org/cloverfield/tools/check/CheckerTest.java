package org.cloverfield.tools.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckerTest {
  @TempDir Path folder;

  private List<String> check(String name, String text) {
    SourceFile file =
        new SourceFile(folder.resolve(name).toString(), text, ScriptFiles.dialectOf(name));
    return Checker.check(List.of(file), new Builtins(new TieredEngine(Tier.INTERP).newInterp()))
        .stream()
        .map(finding -> finding.toString().substring(file.path().length() + 1))
        .toList();
  }

  private void assertFinds(String name, String text, String findings) {
    assertEquals(
        findings,
        check(name, text).stream().map(line -> line + "\n").collect(Collectors.joining()));
  }

  @Test
  void findsEachKindOfFaultAtAnyDepth() {
    assertFinds(
        "a.tcl",
        """
        proc area {width {height 1}} {
            foreach n {1 2} {
                switch $n {
                    1 {lapend out $widht}
                    2 {string lenght \\
                         [expr $width * 2]}
                }
            }
            if {$width >} {area}
            apply {{} {llength a b}}
            catch {set a b c}
            return $limit
        }
        set limit 1
        puts $limti
        oo::class create C {
            variable size
            method m {} {list $size $sise [my m]}
        }
        proc open {} {
            puts "a
        }
        """,
        """
        4:16: unknown command "lapend"; did you mean "lappend"?
        4:27: variable "widht" is read but never set; did you mean "width"?
        5:23: unknown subcommand "lenght" of "string"; did you mean "length"?
        6:24: warning: unbraced expression: its values are substituted twice, and may run as code
        9:17: missing operand in expression
        9:20: wrong # args: should be "area width ?height?"
        10:16: wrong # args: should be "llength list"
        11:12: warning: wrong # args: should be "set varName ?newValue?"
        12:12: variable "limit" is read but never set here; one outside needs "global" or "variable"
        15:6: variable "limti" is read but never set; did you mean "limit"?
        18:29: variable "sise" is read but never set; did you mean "size"?
        21:10: missing "
        """);
  }

  @Test
  void knowsTheUsualSlips() {
    assertFinds(
        "a.tcl",
        """
        if {1} {list}
        else {list}
        switch a {
            # first
            # or second
            a {list}
        }
        namespace eval shape {
            namespace export area
            namespace ensemble create
            proc area {r} {}
        }
        shape aera 1
        shape area
        proc f {} {
            if {1} {
                list
        }
        """,
        """
        2:1: unknown command "else"; it must be on the line of the closing brace
        3:10: extra switch pattern with no body; in Tcl, a comment cannot stand between arms
        13:7: unknown subcommand "aera" of "shape"; did you mean "area"?
        14:1: wrong # args: should be "shape area r"
        15:11: missing close-brace; by its indentation, the brace on line 16 should close before line 18
        """);
  }

  @Test
  void staysQuietOnDynamicTcl() {
    assertFinds(
        "a.tcl",
        """
        proc fill {name} {upvar 1 $name v; set v 1}
        proc hidden {} {upvar 1 secret s; set s 1}
        proc repeat {script} {uplevel 1 $script}
        foreach kind {red green} {proc paint_$kind {} {}; proc $kind {} {}}
        interp alias {} short {} list
        namespace eval lib {namespace export tool; proc tool {} {}; variable state 1}
        namespace import lib::*
        proc a {} {fill x; hidden; list $x $secret $::lib::state $::argv $::env(HOME)}
        proc b {d} {dict with d {list $anything}}
        proc c {text args} {
            regexp -start 0 {(a)} $text all first
            scan $text %d n
            try {list} on error {message options} {list $all $first $n $message $options}
            lassign $args p q
            a {*}$args
            expr $p $text $q
        }
        proc d {} {repeat {set inside 1}; list $inside}
        paint_red; green; short; tool; parray env
        if 0 {this is "prose}
        package require msgcat
        msgcat::mc hello
        """,
        "");
  }

  @Test
  void readsCloverfield() {
    assertFinds(
        "a.clf",
        """
        namespace eval geo {proc area {r} {}}
        geo area 1   # a remark
        using geo {area 1 2}
        proc f {} {
            lappend $&found(k) 1
            set step [closure (found) (n) {list $found $n $other}]
            loop {k v} (a $found{0} $lost) {vector craete $k $v}
        }
        {string length} a
        """,
        """
        3:12: wrong # args: should be "area r"
        6:51: variable "other" is read but never set
        7:29: variable "lost" is read but never set
        7:44: unknown subcommand "craete" of "vector"; did you mean "create"?
        """);
  }

  @Test
  void followsSourceAndIsCautiousWhereItCannot() throws IOException {
    Files.writeString(folder.resolve("lib.tcl"), "proc helper {a} {nonsense}");
    assertFinds(
        "a.tcl",
        "source [file join [file dirname [info script]] lib.tcl]\nhelper\nbutton .b",
        """
        2:1: wrong # args: should be "helper a"
        3:1: unknown command "button"
        """);
    assertFinds(
        "a.tcl",
        "package require NotInstalled\nbutton .b\nforeahc a b {}\nputs $fromThere",
        "3:1: warning: unknown command \"foreahc\"; did you mean \"foreach\"?\n");
  }

  @Test
  void readsInstalledPackages() {
    Oracle.assumeTcllib();
    assertFinds(
        "a.tcl",
        "package require csv\ncsv::join\ncsv::jion {}",
        """
        2:1: wrong # args: should be "csv::join values ?sepChar? ?delChar? ?delMode?"
        3:1: unknown command "csv::jion"; did you mean "csv::join"?
        """);
  }

  @Test
  void theExamplesAndBenchmarksHaveNoErrors() throws IOException {
    for (String place : List.of("../../examples", "../../bench/small", "../../bench/scaling")) {
      try (Stream<Path> files = Files.list(Path.of(place))) {
        for (Path file : files.filter(each -> each.toString().matches(".*\\.(clf|tcl)")).toList()) {
          List<String> errors =
              check(file.getFileName().toString(), Files.readString(file)).stream()
                  .filter(line -> !line.contains(": warning: "))
                  .toList();
          assertEquals(List.of(), errors, file.toString());
        }
      }
    }
  }
}
