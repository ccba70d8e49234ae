package org.cloverfield.bench;

import java.util.concurrent.TimeUnit;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How the time to parse, lower and run one file grows with its size. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ScriptSizeBenchmarks extends Measured {
  private static final String PARAGRAPH =
      """
      # Each paragraph has a procedure and variables of its own.
      proc scale@ {x} {
          return [expr {$x * @ + 1}]
      }
      set value@ [scale@ 3]
      if {$value@ % 2} {lappend odd "value $value@"} else {dict set even @ $value@}
      foreach word {a b c} {incr counts($word)}
      """;

  @Param({"1", "10"})
  public int megabytes = 1;

  @Param({"TCL", "CLF"})
  public Dialect dialect = Dialect.TCL;

  private String script = "";

  @Setup
  public void write() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; text.length() < megabytes << 20; i++) {
      text.append(PARAGRAPH.replace("@", Integer.toString(i)));
    }
    script = text.toString();
  }

  @Benchmark
  public Value wholeFile() {
    return new TieredEngine(Tier.AUTO).newInterp().evaluateFile(script, "large", dialect);
  }
}
