package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases of {@code docs/limits.md}, each in a process with a small heap. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private static final String SHOW =
      """
      proc show {script} {
        catch {uplevel #0 $script} result
        puts [regsub {\\d+ MB} $result {N MB}]
      }
      """;
  private static final String TOO_DEEP = "nested too deeply: the limit is 2000 levels";
  private static final String TOO_MANY_CALLS = "too many nested evaluations (infinite loop?)";
  private static final String HEAP_FULL = "out of memory: the heap is limited to N MB";
  private static final String BAD_PATTERN = "couldn't compile regular expression pattern: ";

  @TempDir Path folder;
  private Process process;

  @AfterEach
  void endProcess() {
    process.destroyForcibly();
  }

  private List<String> run(String script) throws Exception {
    return run(256, "auto", script);
  }

  private List<String> run(int megabytes, String engine, String script) throws Exception {
    return run(List.of("-Xmx" + megabytes + "m"), engine, script);
  }

  private List<String> run(List<String> options, String engine, String script) throws Exception {
    List<String> flags = new ArrayList<>(options);
    flags.add("-XX:+UseSerialGC");
    flags.add("--add-exports=java.base/jdk.internal.vm=ALL-UNNAMED");
    List<String> arguments =
        JavaProcess.clover(
            flags,
            "--engine=" + engine,
            Files.writeString(folder.resolve("script.clf"), SHOW + script).toString());
    process = JavaProcess.of(arguments, folder).start();
    int status = process.waitFor();
    assertEquals("", Files.readString(folder.resolve("err")));
    assertEquals(0, status);
    return Files.readAllLines(folder.resolve("out"));
  }

  @Test
  void nesting() throws Exception {
    String script =
        """
        proc nest {open middle close} {
          string cat [string repeat $open 100000] $middle [string repeat $close 100000]
        }
        show [nest {[list } x \\]]
        show "list [nest {(} x {)}]"
        show "list [nest {$a(} x {)}]"
        show {expr [nest {(} 1 {)}]}
        show {subst [nest {[list } x \\]]}
        show {lparse [nest {(} x {)}]}
        show "string length [nest \\{ x \\}]"
        show {expr [nest 1+ 1 {}]}
        show [nest "if 1 \\{" list \\}]
        """;
    assertEquals(
        List.of(
            TOO_DEEP, TOO_DEEP, TOO_DEEP, TOO_DEEP, TOO_DEEP, TOO_DEEP, "199999", "100001",
            HEAP_FULL),
        run(script));
  }

  @Test
  void aListAMillionDeepPrints() throws Exception {
    String script =
        """
        set deep {a b}
        for {set i 0} {$i < 1000000} {incr i} {set deep [list $deep c]}
        puts $deep
        """;
    String expected = "{".repeat(1_000_000) + "a b" + "} c".repeat(1_000_000);
    assertEquals(-1, Arrays.mismatch(expected.toCharArray(), run(script).getFirst().toCharArray()));
  }

  @Test
  void hugeValues() throws Exception {
    String script =
        """
        show {string repeat x 10000000000}
        show {string repeat xx 2000000000}
        show {lrepeat 1000000000 x}
        show {expr {2**2**40}}
        show {expr {1 << 2**40}}
        show {format %1000000000d 1}
        """;
    String tooLong = "result exceeds max size for a Tcl value (2147483647 bytes)";
    assertEquals(
        List.of(
            tooLong,
            tooLong,
            "max length of a Tcl list (536870909 elements) exceeded",
            "exponent too large",
            "integer value too large to represent",
            HEAP_FULL),
        run(script));
  }

  @Test
  void underTheLauncherAGrownHeapIsCollectedBeforeItIsFull() throws Exception {
    String script =
        """
        set kept [lmap _ [lrepeat 300 x] {binary format x1000000}]
        set log [open [file dirname [info script]]/gc.log]
        for {set turn 0} {$turn < 50000 && ![string match *System.gc* [append seen [read $log]]]} {incr turn} {
          binary format x1000000
        }
        puts [string match *System.gc* $seen]
        """;
    List<String> options =
        List.of("-Xmx1g", "-Xlog:gc:" + folder.resolve("gc.log"), "-Dclover.launcher=clover");
    assertEquals(List.of("1"), run(options, "auto", script));
  }

  @Test
  void explodingAutomata() throws Exception {
    String script =
        """
        show {regexp {((a{255}){255}){255}} a}
        show {regexp [string repeat {(} 100000] a}
        expr {srand(1)}
        for {set i 0} {$i < 300000} {incr i} {append text [expr {rand() < 0.5 ? "a" : "b"}]}
        append text a [string repeat b 30] c
        show {regexp -inline -indices {[ab]*a[ab]{30}c} $text}
        """;
    assertEquals(
        List.of(
            BAD_PATTERN + "out of memory: the limit is 250000 repeated items",
            BAD_PATTERN + "out of memory: the limit is 400 nested groups",
            "{0 300031}"),
        run(script));
  }

  @Test
  void endlessRecursionInACoroutine() throws Exception {
    String script =
        """
        proc down {} {list [down]}
        proc spawn {} {coroutine c[incr ::count] spawn}
        show {coroutine c down}
        show spawn
        interp recursionlimit {} 100000000
        coroutine c apply {{} {yield; down}}
        show c
        """;
    assertEquals(List.of(TOO_MANY_CALLS, TOO_MANY_CALLS, TOO_MANY_CALLS), run(script));
  }

  /** The heap is smaller than elsewhere only because it fills sooner. */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "interp", "compile"})
  void aLoopThatFillsTheHeap(String engine) throws Exception {
    String script =
        """
        show {catch {while 1 {set table([incr i]) x$i}} message; unset table; set message}
        proc chain {} {
          set link {}
          try {
            while 1 {set link [list $link [incr i]]}
          } trap {TCL MEMORY} message {
            unset link
            return $message
          }
        }
        show chain
        show {llength [lrepeat 1000000 x]}
        """;
    assertEquals(List.of(HEAP_FULL, HEAP_FULL, "1000000"), run(32, engine, script));
  }

  @Test
  void deletedProceduresLeaveNoClasses() throws Exception {
    String script =
        """
        package require java
        proc metaspace {} {
          java call java.lang.System gc
          foreach pool [java call java.lang.management.ManagementFactory getMemoryPoolMXBeans] {
            if {[$pool getName] eq "Metaspace"} {return [[$pool getUsage] getUsed]}
          }
        }
        proc churn {from to} {
          for {set i $from} {$i < $to} {incr i} {
            proc p$i {x} "expr {\\$x * $i + 1}"
            p$i 2
            rename p$i {}
          }
        }
        churn 0 2000
        metaspace
        set before [metaspace]
        set classes [java call java.lang.management.ManagementFactory getClassLoadingMXBean]
        churn 2000 22000
        puts [expr {[metaspace] - $before}]
        puts [$classes getUnloadedClassCount]
        """;
    List<String> figures = run(256, "compile", script);
    assertTrue(Long.parseLong(figures.get(0)) < 1 << 20, "growth and classes unloaded: " + figures);
    assertTrue(Long.parseLong(figures.get(1)) >= 20_000, "growth and classes unloaded: " + figures);
  }
}
