package org.cloverfield.compiler.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CloverTest {
  @Test
  void aClosedInterpreterIsCollected() throws InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Object held = new Object();
    WeakReference<Object> watch = new WeakReference<>(held);
    try (Clover clover = Clover.builder().output(out).build()) {
      clover.set("held", held);
      clover.eval("for {set i 0} {$i < 5000} {incr i} {}; task wait [task spawn puts $i]");
    }
    assertEquals("5000\n", out.toString(StandardCharsets.UTF_8));
    held = null;
    for (int tries = 0; tries < 50 && !watch.refersTo(null); tries++) {
      System.gc();
      Thread.sleep(10);
    }
    assertTrue(watch.refersTo(null));
  }

  private static final String COUNTER =
      """
      proc give {n} {yield [twice $n]}
      coroutine next apply {{} {yield; while 1 {give [incr n]}}}
      """;

  private static <T> FutureTask<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread.ofPlatform().daemon().start(task);
    return task;
  }

  private static CloverException failure(Clover clover, String script) {
    return assertThrows(CloverException.class, () -> clover.eval(script));
  }

  @Test
  void passesValuesBothWays() {
    try (Clover clover = Clover.create()) {
      List<String> shared = new ArrayList<>(List.of("a"));
      clover.set("names", shared);
      clover.set("big", BigInteger.TEN.pow(30));
      clover.set("nothing", null);
      clover.eval("$names add b; set d [dict create k (1 2.5 x)]; incr big");
      assertEquals(List.of("a", "b"), shared);
      assertEquals(Map.of("k", List.of(1, 2.5, "x")), clover.get("d").toJava());
      assertEquals(2.5, clover.get("d").asMap().get("k").asList().get(1).asDouble());
      assertEquals(BigInteger.TEN.pow(30).add(BigInteger.ONE), clover.get("big").toJava());
      assertTrue(clover.get("nothing").isNull());
      assertEquals("[exit] $x", clover.call("string", "cat", "[exit]", " $x").asString());
      assertEquals(3, clover.eval("return 3; error no").asLong());
      assertThrows(CloverException.class, () -> clover.get("big").asLong());
      assertThrows(CloverException.class, () -> clover.get("missing"));
    }
  }

  @Test
  void aResultDoesNotChangeWithItsVariable() {
    try (Clover clover = Clover.create()) {
      ScriptValue before = clover.eval("lappend l a; lappend l b");
      clover.eval("lset l 0 z");
      assertEquals("a b", before.asString());
    }
  }

  @Test
  void compilesOnceAndRunsOften() {
    try (Clover clover = Clover.create()) {
      Script add = clover.compile("incr total $n", null);
      for (int n = 1; n <= 2000; n++) {
        clover.set("n", n);
        assertEquals(n * (n + 1L) / 2, add.run().asLong());
      }
      assertEquals(
          2,
          assertThrows(CloverException.class, () -> clover.compile("set a 1\nset b {", "x.clf"))
              .line());
    }
  }

  @Test
  void errorsCarryTheTraceAndExitEndsOnlyTheScript() {
    try (Clover clover = Clover.create()) {
      Script script = clover.compile("proc f {} {\n  throw {MY CODE} oops\n}\nf", "job.clf");
      CloverException error = assertThrows(CloverException.class, script::run);
      assertEquals("oops job.clf:2", error.getMessage() + " " + error.file() + ":" + error.line());
      assertEquals(List.of("MY", "CODE"), error.code());
      assertTrue(error.trace().contains("(procedure \"f\" line 2)"), error.trace());
      assertEquals(
          3, assertThrows(ExitException.class, () -> clover.eval("catch {exit 3}")).status());
      assertEquals("invoked \"break\" outside of a loop", failure(clover, "break").getMessage());
      assertEquals(
          List.of("TCL", "LIMIT", "STACK"),
          failure(clover, "interp recursionlimit {} 100000000; proc r {} {r; r}; r").code());
      assertEquals(2, clover.eval("expr {1 + 1}").asLong());
    }
  }

  @Test
  void hostCommandsThrowAndCallBack() {
    try (Clover clover = Clover.create()) {
      IOException broken = new IOException("disk");
      clover.define(
          "app::fail",
          _ -> {
            throw broken;
          });
      clover.define("again", words -> clover.eval(words.getFirst().asString()));
      assertSame(broken, failure(clover, "app::fail").getCause());
      assertEquals(
          "JAVA java.io.IOException disk",
          clover.eval("catch app::fail; set errorCode").asString());
      assertEquals(List.of("A"), failure(clover, "again {throw A b}").code());
      assertThrows(ExitException.class, () -> clover.eval("catch {again exit}"));
    }
  }

  @Test
  void aSafeInterpreterHasOnlyWhatItIsGiven() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayInputStream in = new ByteArrayInputStream("né\n".getBytes(UTF_8));
    try (Clover clover =
        Clover.builder().language(Language.TCL).safe().input(in).output(out).build()) {
      clover.eval("puts -nonewline ([gets stdin])");
      assertEquals("(né)", out.toString(UTF_8));
      clover.set("object", new StringBuilder());
      assertEquals("invalid command name \"pwd\"", failure(clover, "pwd").getMessage());
      assertEquals(List.of("CLOVER", "JAVA", "UNSAFE"), failure(clover, "$object length").code());
      failure(clover, "package require java");
      failure(clover, "puts stderr x");
    }
  }

  @Test
  void limitsApplyToEachRun() {
    try (Clover clover = Clover.builder().safe().commandLimit(100).build()) {
      clover.eval("proc f {} {}");
      for (int run = 0; run < 3; run++) {
        assertEquals(
            List.of("TCL", "LIMIT", "COMMANDS"), failure(clover, "catch {while 1 f}").code());
        assertEquals(1, clover.eval("f; f; string length a").asLong());
      }
    }
    try (Clover clover = Clover.builder().timeLimit(Duration.ofMillis(50)).build()) {
      assertEquals(
          List.of("TCL", "LIMIT", "TIME"), failure(clover, "while 1 {catch {while 1 {}}}").code());
      String oneCommand = "string match *[string repeat a 100000]b [string repeat a 200000]";
      assertEquals(List.of("TCL", "LIMIT", "TIME"), failure(clover, oneCommand).code());
    }
  }

  @Test
  void anotherThreadCancelsButMayNotEnter() throws Exception {
    try (Clover clover = Clover.create()) {
      assertFalse(clover.cancel());
      for (String wait : List.of("while 1 {catch {while 1 {}}}", "vwait forever", "")) {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch cancelled = new CountDownLatch(1);
        clover.define(
            "started",
            _ -> {
              started.countDown();
              cancelled.await();
              return "";
            });
        FutureTask<String> run =
            start(
                () -> {
                  try {
                    clover.eval("after 1000000 {}; started; " + wait);
                    return "ended";
                  } catch (CloverException error) {
                    return error.code().get(1);
                  }
                });
        started.await();
        assertThrows(IllegalStateException.class, () -> clover.eval("list"));
        assertTrue(clover.cancel());
        cancelled.countDown();
        assertEquals(wait.isEmpty() ? "ended" : "CANCEL", run.get());
        assertEquals(3, clover.eval("foreach i (1 2 3) {}; set i").asLong());
      }
    }
  }

  @Test
  void coroutinesFollowTheInterpreterFromThreadToThreadAndEndWithIt() throws Exception {
    Thread[] fiber = new Thread[1];
    Clover clover = Clover.create();
    clover.define(
        "twice",
        words -> {
          fiber[0] = Thread.currentThread();
          return clover.call("expr", words.getFirst() + " * 2");
        });
    clover.eval(COUNTER);
    for (long n = 1; n <= 5; n++) {
      assertEquals(2 * n, start(() -> clover.eval("next").asLong()).get());
    }
    assertEquals("late", failure(clover, "coroutine c eval {yield; error late}; c").getMessage());
    assertNotSame(Thread.currentThread(), fiber[0]);
    clover.close();
    fiber[0].join();
    clover.close();
    assertThrows(IllegalStateException.class, () -> clover.eval("next"));
  }

  @Test
  void oneThreadRefusesOthers() throws Exception {
    try (Clover clover = Clover.builder().oneThread().build()) {
      clover.define("twice", words -> 2 * words.getFirst().asLong());
      assertEquals(4, clover.eval(COUNTER + "next; next").asLong());
      start(() -> assertThrows(IllegalStateException.class, () -> clover.eval("next"))).get();
    }
  }

  @Test
  void aProcedureTakesArgumentsAndKeepsNothing() {
    try (Clover clover = Clover.create()) {
      Procedure tally = clover.procedure("list $a [incr n] {*}$args", "tally.clf", "a", "args");
      assertEquals(List.of("[x] $y", 1), tally.call("[x] $y").toJava());
      assertEquals(List.of(5, 1, 6, 7), tally.call(5, 6, 7).toJava());
      assertFalse(clover.eval("info exists n").asBoolean());
      assertThrows(CloverException.class, tally::call);
      CloverException error =
          assertThrows(CloverException.class, clover.procedure("\nerror oops", "bad.clf")::call);
      assertEquals("bad.clf:2", error.file() + ":" + error.line());
    }
  }

  @Test
  void theHostCallsAClosureAsAnInterface() throws Exception {
    try (Clover clover = Clover.builder().safe().timeLimit(Duration.ofSeconds(1)).build()) {
      IntUnaryOperator invert =
          clover
              .eval("closure {} {n} {while {$n < 0} {}; expr {60 / $n}}")
              .as(IntUnaryOperator.class);
      assertEquals(20, invert.applyAsInt(3));
      assertEquals(15, start(() -> invert.applyAsInt(4)).get());
      assertEquals(
          "divide by zero",
          assertThrows(CloverException.class, () -> invert.applyAsInt(0)).getMessage());
      assertEquals(
          List.of("TCL", "LIMIT", "TIME"),
          assertThrows(CloverException.class, () -> invert.applyAsInt(-1)).code());
    }
  }

  @Test
  void aNewKeyHasTheTypeOfTheOthers() {
    try (Clover clover = Clover.create()) {
      Map<Long, String> longs = new HashMap<>(Map.of(1L, "a"));
      Map<Short, String> shorts = new TreeMap<>(Map.of((short) 1, "a"));
      Map<DayOfWeek, String> days = new HashMap<>(Map.of(DayOfWeek.MONDAY, "a"));
      Procedure fill = clover.procedure("setx $m $old b; setx $m $new c", null, "m", "old", "new");
      fill.call(longs, 1, 2);
      fill.call(shorts, 1, 2);
      fill.call(days, "MONDAY", "FRIDAY");
      assertEquals(Map.of(1L, "b", 2L, "c"), longs);
      assertEquals(Map.of((short) 1, "b", (short) 2, "c"), shorts);
      assertEquals(Map.of(DayOfWeek.MONDAY, "b", DayOfWeek.FRIDAY, "c"), days);
    }
  }

  @Test
  void inheritedStaticMethodsCanBeCalled() {
    try (Clover clover = Clover.create()) {
      clover.eval("package require java");
      assertEquals("Z", clover.eval("[java call java.time.ZoneOffset of Z] getId").asString());
      assertTrue(
          clover.eval("java call java.util.SimpleTimeZone getAvailableIDs").asList().size() > 100);
      assertEquals(
          "UTC",
          clover.eval("[java call java.util.SimpleTimeZone getTimeZone UTC] getID").asString());
    }
  }

  @Test
  void objectsAreCollected() {
    try (Clover clover = Clover.create()) {
      WeakReference<Object> object =
          new WeakReference<>(
              clover.eval("package require java; set o [java new Object]").toJava());
      clover.eval("proc use {o} {$o hashCode; string length $o}; use $o; unset o");
      for (int i = 0; i < 10 && !object.refersTo(null); i++) {
        System.gc();
      }
      assertTrue(object.refersTo(null));
    }
  }

  @Test
  void publicMethodsNameNoInternalClass() {
    for (Class<?> type :
        List.of(
            Clover.class,
            Clover.Builder.class,
            Script.class,
            Procedure.class,
            ScriptValue.class,
            HostCommand.class,
            CloverException.class,
            ExitException.class)) {
      for (Method method : type.getDeclaredMethods()) {
        String signature = method.toGenericString().replace(Clover.class.getPackageName(), "");
        assertFalse(
            Modifier.isPublic(method.getModifiers()) && signature.contains("cloverfield"),
            signature);
      }
    }
  }
}
