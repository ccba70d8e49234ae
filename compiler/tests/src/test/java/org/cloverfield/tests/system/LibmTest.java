package org.cloverfield.tests.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.stdlib.posix.Libc;
import org.cloverfield.tools.testing.ScriptRun;
import org.junit.jupiter.api.Test;

/** The right answers depend on the machine's C library, so they are asked of tclsh. */
class LibmTest {
  private static final String SCRIPT =
      """
      proc values {} {
          for {set x 0.001} {$x < 1} {set x [expr {$x + 0.00037}]} {
              foreach f {sin cos tan asin acos atan sinh cosh tanh exp log log10} {lappend all [tcl::mathfunc::$f $x]}
              lappend all [expr {atan2($x, 3)}] [expr {hypot($x, 3)}] [expr {pow($x, 2.7)}] [expr {$x ** 2}]
          }
          binary format q* $all
      }
      puts [zlib crc32 [values]]
      """;

  @Test
  void functionsAgreeWithTheCLibraryInTheLastDigit() {
    assumeTrue(Libc.isAvailable());
    Oracle.assumeTclsh();
    String expected = Oracle.tclsh(SCRIPT);
    ScriptRun.engines()
        .forEach(
            (name, engine) ->
                assertEquals(expected, ScriptRun.of(engine.get(), SCRIPT, "case.tcl").out(), name));
  }
}
