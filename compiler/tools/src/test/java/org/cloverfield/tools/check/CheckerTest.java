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
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Finding;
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
  void findsWrongOptions() {
    assertFinds(
        "a.tcl",
        """
        lsort -uniqe {b a}
        lsort -index -1 -in {b a}
        lsort -uniq -command -compare -stride 2 -x
        regexp -start 0 -- -x -y
        switch -x {default list}
        clock add 0 -1 day -gnt 1
        fconfigure stdout -mode 9600 -bufering line
        string equal -a -b; return -mine 1; unset -x
        glob $argv -x
        """,
        """
        1:7: unknown option "-uniqe" of "lsort"; did you mean "-unique"?
        2:17: ambiguous option "-in" of "lsort"; did you mean "-increasing" or "-index" or "-indices" or "-integer"?
        6:20: unknown option "-gnt" of "clock add"; did you mean "-gmt"?
        7:30: warning: unknown option "-bufering" of "fconfigure"; did you mean "-buffering"?
        """);
  }

  @Test
  void findsAWrongOptionOfABundledPackage() {
    assertFinds(
        "a.clf",
        "package require clover::csv\ncsv read -skip 1 -heder stdin",
        "2:18: unknown option \"-heder\" of \"csv read\"; did you mean \"-header\"?\n");
  }

  @Test
  void goesByTheDeclarationsOfAHost() throws IOException {
    Files.writeString(
        folder.resolve(".clover-commands"),
        """
        \uFEFF# Finds cells.
        get_cells ?-hierarchical? ?-filter expr? \\
            ?pattern?
        create_clock -period ns ?-name name? port
        each_in varName collection body
        $design
        package vendor
        """
            .replace("\n", "\r\n"));
    assertFinds(
        "flow/a.tcl",
        """
        package require vendor
        each_in cell [get_cells u* -hier -filter -x] {puts $cell$design$cel}
        get_cells -filtre a
        get_cell
        create_clock -name c clk
        create_clock clk -period -1
        get_cells a b
        """,
        """
        2:64: variable "cel" is read but never set; did you mean "cell"?
        3:11: unknown option "-filtre" of "get_cells"; did you mean "-filter"?
        4:1: unknown command "get_cell"; did you mean "get_cells"?
        5:1: wrong # args: should be "create_clock -period ns ?-name name? port"
        7:1: wrong # args: should be "get_cells ?-hierarchical? ?-filter expr? ?pattern?"
        """);
  }

  @Test
  void reportsAMalformedDeclaration() throws IOException {
    Path declarations = Files.writeString(folder.resolve(".clover-commands"), "\nrun ?-fast\n");
    SourceFile file = new SourceFile(folder.resolve("a.tcl").toString(), "", Dialect.TCL);
    assertEquals(
        "[" + declarations + ":2:1: each optional part needs a ? before it and after it]",
        Checker.check(List.of(file), new Builtins(new TieredEngine(Tier.INTERP).newInterp()))
            .toString());
  }

  @Test
  void aCommentSilencesItsOwnLineOrTheNext() {
    assertFinds(
        "a.tcl",
        """
        # clover-ignore unknown-command: the host has it
        first $a
        second $b ;# clover-ignore
        third
        """,
        """
        2:7: variable "a" is read but never set
        4:1: unknown command "third"
        """);
  }

  @Test
  void knowsWhatAnIndexAndTkAreGiven() {
    assertFinds("pkgIndex.tcl", "package ifneeded p 1 [list source [file join $dir p.tcl]]", "");
    assertFinds("a.tcl", "puts $dir", "1:6: variable \"dir\" is read but never set\n");
    assertFinds(
        "a.tcl",
        "package require Tk\nproc labels {} {}\nlabel .l\nimage create photo\nbuton .b",
        "5:1: warning: unknown command \"buton\"; did you mean \"button\"?\n");
  }

  @Test
  void readsASourcedFileInItsNamespace() throws IOException {
    Files.writeString(
        folder.resolve("lib.tcl"), "proc helper {a} {}\nnamespace eval in {source deep.tcl}");
    Files.writeString(folder.resolve("deep.tcl"), "proc deep {} {}");
    assertFinds(
        "a.tcl",
        "namespace eval app {source lib.tcl}\napp::helper 1\napp::in::deep\napp::helper",
        "4:1: wrong # args: should be \"app::helper a\"\n");
  }

  @Test
  void leavesCodeForAnotherVersionAlone() {
    assertFinds(
        "a.tcl",
        """
        if {[package vsatisfies [package provide Tcl] 9]} {
            fpclassify 1; encoding convertto -profile strict utf-8 a
        } elseif {$::tcl_version < 8.5} {string older}
        if {![package vsatisfies [package provide Tcl] 8.5]} return
        first
        if {[info tclversion] < 9.0} {return}
        second
        """,
        "5:1: unknown command \"first\"\n");
  }

  @Test
  void aReplacedFileLeavesNothingBehind() {
    Checker checker = new Checker(new Builtins(new TieredEngine(Tier.INTERP).newInterp()));
    SourceFile user =
        new SourceFile(folder.resolve("a.tcl").toString(), "helper $size", Dialect.TCL);
    String library = folder.resolve("b.tcl").toString();
    checker.put(
        List.of(user, new SourceFile(library, "proc helper a {}; set size 1", Dialect.TCL)));
    assertEquals(List.of(), checker.check(user, checker.survey(user)));
    checker.put(List.of(new SourceFile(library, "", Dialect.TCL)));
    assertEquals(
        List.of("unknown-command", "unset-variable"),
        checker.check(user, checker.survey(user)).stream().map(Finding::kind).toList());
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

  @Test
  void findsCloverfieldsTrapsAndSaysWhatToWrite() {
    assertFinds(
        "a.clf",
        """
        set x 1
        while ($x < 3) {incr x}
        set l{1} X
        incr cfg(db)(port)
        proc p {x} {return {delay}[expr {$x + 1}]}
        proc q {items} {
            set total 0
            closure () n {incr total $n; set items 3}
            closure totl n {incr totl}
            set v [vector create]
            lappend v 3
            set m [map create]
            dict incr m a
            set r (name Ada age 36)
            loop {k value} $r {}
        }
        """,
        """
        2:7: parentheses substitute once, so this condition never changes; write {$x < 3}
        3:5: this names another variable than $l{1} reads; write set $&l{1}
        4:6: this names another variable than $cfg(db)(port) reads; write incr $&cfg(db)(port)
        5:20: a delayed call runs at the top level, where "x" is another variable; write {delay}[[closure -copy (x) () () {expr {$x + 1}}]]
        8:24: the closure does not name "total", so this is not the variable outside it; write closure (total) n ...
        8:38: the closure does not name "items", so this is not the variable outside it; write closure (items) n ...
        9:13: the closure names "totl", which is no variable here; did you mean "total"?
        11:5: lappend puts a copy in "v", and leaves the vector as it was; write vector append $v 3
        13:5: dict incr puts a copy in "m", and leaves the map as it was; write incr $&m(a)
        15:5: parentheses make a list, so "k" gets positions and not keys; write {dict}(name Ada age 36)
        """);
  }

  @Test
  void passesCloverfieldThatOnlyLooksLikeATrap() {
    assertFinds(
        "a.clf",
        """
        proc p {x} {
            global limit
            set limit 1
            set total 0
            set "odd{name}" 1
            closure found n {set total $n; set found $total}
            closure -copy x total () {incr total $x}
            loop {i fruit} (pear 1 fig 2) {puts [expr {$later ?? $found}]}
            set v [vector create]
            set v [vector contents $v]
            lappend v {delay}[expr {$limit + 1}] {delay}[list $x]
        }
        """,
        "");
  }

  @Test
  void readsModulesInTheirNamespaces() throws IOException {
    Files.createDirectories(folder.resolve("lib/shapes"));
    Files.writeString(folder.resolve("lib/shapes/round.clf"), "proc area {r} {}");
    assertFinds(
        "a.clf",
        "package require shapes::round\nshapes round area\n",
        "2:1: wrong # args: should be \"shapes round area r\"\n");
  }
}
