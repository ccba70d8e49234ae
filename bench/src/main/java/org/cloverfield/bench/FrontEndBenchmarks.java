package org.cloverfield.bench;

import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Parsing and lowering, by dialect. */
public class FrontEndBenchmarks extends Measured {
  @Param({"TCL", "CLF"})
  public Dialect dialect = Dialect.TCL;

  private final Interp interp = new TieredEngine(Tier.INTERP).newInterp();
  private long count;

  @Benchmark
  public Script parsing() {
    return ScriptParser.parse(ScriptBenchmarks.source(), dialect);
  }

  /** Text that is built at run time, parsed, lowered and run once. */
  @Benchmark
  public Value oneShotScript() {
    interp.switchDialect(dialect);
    return interp.evaluate(Text.of("set v [expr {" + count++ + " * 3 + 1}]; incr sum $v"));
  }
}
