package org.cloverfield.bench;

import org.cloverfield.compiler.api.Clover;
import org.openjdk.jmh.annotations.Benchmark;

/** What a host pays for one more interpreter: making it, running a command and closing it. */
public class EmbeddingBenchmarks extends Measured {
  private static long use(Clover.Builder settings) {
    try (Clover clover = settings.build()) {
      return clover.eval("expr {6 * 7}").asLong();
    }
  }

  @Benchmark
  public long newInterpreter() {
    return use(Clover.builder());
  }

  @Benchmark
  public long newSafeInterpreter() {
    return use(Clover.builder().safe());
  }
}
