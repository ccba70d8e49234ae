package org.cloverfield.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that every benchmark shares. The JVM's flags are the launcher's. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "-XX:+UseSerialGC",
      "-XX:+UseCompactObjectHeaders",
      "-XX:FreqInlineSize=60",
      "-XX:MaxInlineLevel=8",
      "-XX:InlineSmallCode=700",
      "-XX:LoopOptsCount=5",
      "-XX:-PartialPeelLoop",
      "-XX:-LoopUnswitching",
      "-XX:LoopUnrollLimit=0",
      "-XX:-UseSuperWord",
      "-XX:CompileCommand=quiet",
      "-XX:CompileCommand=inline,org.cloverfield.*::recur",
      "--add-exports=java.base/jdk.internal.vm=ALL-UNNAMED"
    })
@State(Scope.Thread)
public abstract class Measured {
  protected Measured() {}
}
