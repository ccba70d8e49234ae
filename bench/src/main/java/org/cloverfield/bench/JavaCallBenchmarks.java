package org.cloverfield.bench;

import java.util.concurrent.TimeUnit;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;

/** One turn of a loop that calls {@code Math.max}, from a script, a {@code java proc} and Java. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(JavaCallBenchmarks.TURNS)
public class JavaCallBenchmarks extends Measured {
  static final int TURNS = 100_000;

  private static final String PROCEDURE =
      """
      package require java
      proc loop {turns} {
          set sum 0
          for {set i 0} {$i < $turns} {incr i} {
              set sum [expr {($sum + [java call Math max $i $sum]) & 0xFFFF}]
          }
          return $sum
      }
      java proc larger {long a long b} long {return Math.max(a, b);}
      proc inlineLoop {turns} {
          set sum 0
          for {set i 0} {$i < $turns} {incr i} {set sum [expr {($sum + [larger $i $sum]) & 0xFFFF}]}
          return $sum
      }
      """;

  // A field, so that HotSpot cannot fold it.
  public long turns = TURNS;

  private final Interp interp = new TieredEngine(Tier.AUTO).newInterp();

  @Setup
  public void define() {
    interp.evaluateFile(PROCEDURE, null, Dialect.TCL);
    if (script().asLong() != java() || inline().asLong() != java()) {
      throw new IllegalStateException("the loops disagree");
    }
  }

  @Benchmark
  public Value script() {
    return interp.invoke(Text.of("loop"), Int.of(turns));
  }

  @Benchmark
  public Value inline() {
    return interp.invoke(Text.of("inlineLoop"), Int.of(turns));
  }

  @Benchmark
  public long java() {
    long sum = 0;
    for (long i = 0; i < turns; i++) {
      sum = (sum + Math.max(i, sum)) & 0xFFFF;
    }
    return sum;
  }
}
