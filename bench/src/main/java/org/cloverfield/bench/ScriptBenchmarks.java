package org.cloverfield.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One small Tcl procedure for each part of the engine, by tier. */
public class ScriptBenchmarks extends Measured {
  private static final String PROCEDURES =
      kernelOf("calls.tcl")
          + kernelOf("floats.tcl")
          + """
          set text [string repeat 0123456789 100000]
          proc ropes {edits} {
              set text $::text
              for {set i 1} {$i <= $edits} {incr i} {
                  set at [expr {$i * 48271 % 999000}]
                  set text "[string range $text 0 $at]<$i>[string range $text $at+2 end]"
              }
              string length $text
          }
          proc lists {count} {
              for {set i 0} {$i < $count} {incr i} {lappend items $i}
              for {set i 1} {$i < $count} {incr i} {lset items $i [expr {[lindex $items $i-1] + $i}]}
              lindex $items end
          }
          proc dicts {count} {
              for {set i 0} {$i < $count} {incr i} {dict incr counts key[expr {$i % 500}]}
              dict size $counts
          }
          proc regex {count} {
              for {set i 0} {$i < $count} {incr i} {
                  regexp {^(\\S+) (GET|POST) (\\S+) (\\d+)$} "host.example GET /shop/item/7 $i" -> host verb path size
              }
              return $size
          }
          proc counter {} {while 1 {yield [incr n]}}
          proc pass {x} {yield $x}
          proc nested {} {while 1 {pass [incr n]}}
          coroutine generator counter
          coroutine chain nested
          coroutine fiber eval counter
          proc switches {name count} {
              for {set i 0} {$i < $count} {incr i} {set last [$name]}
              return $last
          }
          """;

  @Param({"AUTO", "INTERP"})
  public Tier tier = Tier.AUTO;

  private Interp interp = new TieredEngine(tier).newInterp();

  @Setup
  public void define() {
    interp = new TieredEngine(tier).newInterp();
    interp.evaluateFile(PROCEDURES, null, Dialect.TCL);
  }

  /** A small program without its main procedure. */
  private static String kernelOf(String program) {
    try (InputStream in = ScriptBenchmarks.class.getResourceAsStream("/" + program)) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      return text.substring(0, text.indexOf("proc main"));
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private Value call(String name, long argument) {
    return interp.invoke(Text.of(name), Int.of(argument));
  }

  @Benchmark
  public Value calls() {
    return call("fib", JavaBenchmarks.FIBONACCI);
  }

  @Benchmark
  public Value floats() {
    return call("inside", JavaBenchmarks.GRID);
  }

  @Benchmark
  public Value ropes() {
    return call("ropes", 1000);
  }

  @Benchmark
  public Value lists() {
    return call("lists", 10_000);
  }

  @Benchmark
  public Value dicts() {
    return call("dicts", 10_000);
  }

  @Benchmark
  public Value regex() {
    return call("regex", 1000);
  }

  @Benchmark
  public Value generatorSwitches() {
    return interp.invoke(Text.of("switches"), Text.of("generator"), Int.of(1000));
  }

  @Benchmark
  public Value nestedSwitches() {
    return interp.invoke(Text.of("switches"), Text.of("chain"), Int.of(1000));
  }

  @Benchmark
  public Value fiberSwitches() {
    return interp.invoke(Text.of("switches"), Text.of("fiber"), Int.of(1000));
  }

  static String source() {
    return PROCEDURES;
  }
}
