package org.cloverfield.bench;

import java.util.concurrent.TimeUnit;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The same CPU-bound work by {@code lmap} and by {@code task map}, which starts its tasks each
 * time.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 5)
public class TaskBenchmarks extends Measured {
  private static final String PROCEDURES =
      """
      proc fib {n} {expr {$n < 2 ? $n : [fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}}
      proc serial {} {lmap n [lrepeat 100 33] {fib $n}}
      proc parallel {} {task map n [lrepeat 100 33] {fib $n}}
      """;

  private final Interp interp = new TieredEngine(Tier.AUTO).newInterp();

  @Setup
  public void define() {
    interp.evaluateFile(PROCEDURES, null, Dialect.CLF);
  }

  @Benchmark
  public Value lmap() {
    return interp.invoke(Text.of("serial"));
  }

  @Benchmark
  public Value taskMap() {
    return interp.invoke(Text.of("parallel"));
  }
}
