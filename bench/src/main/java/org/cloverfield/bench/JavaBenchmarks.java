package org.cloverfield.bench;

import org.openjdk.jmh.annotations.Benchmark;

/** The numeric {@link ScriptBenchmarks} in plain Java, as the speed to aim at. */
public class JavaBenchmarks extends Measured {
  static final int FIBONACCI = 25;
  static final int GRID = 100;

  // Fields, so that HotSpot cannot fold them.
  public long fibonacci = FIBONACCI;
  public long grid = GRID;

  @Benchmark
  public long calls() {
    return fib(fibonacci);
  }

  private static long fib(long n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }

  @Benchmark
  public long floats() {
    long hits = 0;
    for (long y = 0; y < grid; y++) {
      double ci = 2.0 * (double) y / (double) grid - 1.0;
      for (long x = 0; x < grid; x++) {
        hits += turns(2.0 * (double) x / (double) grid - 1.5, ci) == 100 ? 1 : 0;
      }
    }
    return hits;
  }

  private static long turns(double cr, double ci) {
    double zr = 0;
    double zi = 0;
    long i = 0;
    for (; i < 100 && zr * zr + zi * zi <= 4.0; i++) {
      double t = zr * zr - zi * zi + cr;
      zi = 2.0 * zr * zi + ci;
      zr = t;
    }
    return i;
  }
}
