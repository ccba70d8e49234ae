package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloverfield.tools.cli.JavaProcess.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code java proc} and {@code java source}, with a compiler and with none. */
class InlineJavaTest {
  private static final List<String> NO_COMPILER =
      List.of("--limit-modules", "java.se,jdk.dynalink,jdk.management,jdk.net,jdk.unsupported");

  private static final String PROGRAM =
      """
      package require java
      java source {package shop; public class Rate { public static final int PERCENT = 20; }}
      java proc gross (long net) long {data trim}END
          return net + net * shop.Rate.PERCENT / 100;
          END
      puts ([gross 50] [java field shop.Rate PERCENT] [task wait [task spawn gross 100]])
      """;
  private static final Outcome RIGHT = new Outcome(0, "60 20 120\n", "");

  @TempDir Path folder;

  private Outcome java(List<String> arguments) throws Exception {
    ProcessBuilder builder = JavaProcess.of(arguments, folder).directory(folder.toFile());
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    return JavaProcess.run(builder);
  }

  private Outcome run(List<String> options, String program) throws Exception {
    Files.writeString(folder.resolve("main.clf"), program);
    return java(JavaProcess.clover(options, "main.clf"));
  }

  @Test
  void aSecondRunNeedsNoCompilerUnlessItsCacheIsDamaged() throws Exception {
    assertTrue(run(NO_COMPILER, PROGRAM).err().contains("this Java has no compiler"));
    assertEquals(RIGHT, run(List.of(), PROGRAM));
    assertEquals(RIGHT, run(NO_COMPILER, PROGRAM));
    try (Stream<Path> cached = Files.list(folder.resolve("cache/cloverfield/java"))) {
      for (Path file : cached.toList()) {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
      }
    }
    assertEquals(RIGHT, run(List.of(), PROGRAM));
    assertEquals("55 10 110\n", run(List.of(), PROGRAM.replace("= 20", "= 10")).out());
  }

  @Test
  void aJarNeedsNoCompiler() throws Exception {
    Files.writeString(folder.resolve("main.clf"), PROGRAM);
    assertEquals(
        new Outcome(0, "", ""), java(JavaProcess.clover(List.of(), "compile", "main.clf")));
    assertEquals(
        RIGHT, java(Stream.concat(NO_COMPILER.stream(), Stream.of("-jar", "main.jar")).toList()));
  }

  @Test
  void anErrorNamesTheScriptsLine() throws Exception {
    String report = run(List.of(), PROGRAM.replace("return net", "return nett")).err();
    assertTrue(report.startsWith("main.clf:4:") && report.contains("nett"), report);
  }

  @Test
  void aHotCallRunsOnceAndMayComeToCallBack() throws Exception {
    String program =
        """
        package require java
        java source {public class State { public static int calls; public static Runnable hook; }}
        java proc step {long i} long {
            if (++State.calls == 9000) throw new IllegalStateException("once");
            if (State.hook != null) State.hook.run();
            return i;
        }
        proc spin {} {
            set sum 0
            for {set i 0} {$i < 10000} {incr i} {try {incr sum [step 1]} trap JAVA {} {}}
            return $sum
        }
        puts ([spin] [java field State calls])
        java field State hook {incr ::hooked}
        puts ([spin] $hooked)
        catch step message
        puts $message
        catch {java source {public class State {}}} message
        puts $message
        """;
    String expected =
        """
        9999 10000
        10000 10000
        wrong # args: should be "step i"
        the Java class "State" is already defined
        """;
    assertEquals(new Outcome(0, expected, ""), run(List.of(), program));
  }
}
