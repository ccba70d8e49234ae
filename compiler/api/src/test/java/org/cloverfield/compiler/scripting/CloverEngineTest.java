package org.cloverfield.compiler.scripting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.LongBinaryOperator;
import javax.script.Bindings;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CloverEngineTest {
  private final CloverEngine engine =
      (CloverEngine) new ScriptEngineManager().getEngineByName("cloverfield");

  @AfterEach
  void close() {
    engine.close();
  }

  @Test
  void bindingsAreGlobalVariables() throws ScriptException {
    engine.put("n", 4L);
    engine.put("gone", "x");
    assertEquals(List.of(4, "a"), engine.eval("set m [expr {$n + 1}]; unset gone; list $n a"));
    assertEquals(5, engine.get("m"));
    assertEquals(4L, engine.get("n"));
    assertFalse(engine.getBindings(ScriptContext.ENGINE_SCOPE).containsKey("gone"));
    CompiledScript script = engine.compile("list [incr n] [info exists m]");
    Bindings other = engine.createBindings();
    other.put("n", 10);
    assertEquals(List.of(11, 0), script.eval(other));
    assertEquals(List.of(5, 1), script.eval());
    assertEquals(11, other.get("n"));
  }

  @Test
  void arraysBelongToTheirBindings() throws ScriptException {
    Bindings first = engine.createBindings();
    engine.eval("set cart(tea) 007; set {} x; catch {error private}", first);
    String seen = "list [info exists cart] [info exists {}] [info exists errorInfo]";
    assertEquals(List.of(0, 0, 0), engine.eval(seen, engine.createBindings()));
    assertEquals(Map.of("tea", "007"), first.get("cart"));
    assertEquals("tea 007 jam 2", engine.eval("incr cart(jam) 2; join [array get cart]", first));
    assertEquals(Map.of("tea", "007", "jam", 2), first.get("cart"));
    first.put("cart", "empty");
    assertEquals("empty", engine.eval("set cart", first));
    engine.eval("unset cart; set cart(a) 1", first);
    first.clear();
    assertEquals(0, engine.eval("info exists cart", first));
  }

  @Test
  void aNestedEvaluationHasItsOwnBindings() throws ScriptException {
    Callable<Object> inner = () -> engine.eval("info exists own", engine.createBindings());
    engine.put("inner", inner);
    assertEquals(List.of(0, 1), engine.eval("set own(a) 1; list [$inner call] $own(a)"));
  }

  @Test
  void aBindingHidesABuiltInVariable() throws ScriptException {
    engine.eval("set env(CLOVER_STAGE) kept");
    Object before = engine.eval("join [list $auto_path $tcl_platform(platform)]");
    Bindings own = engine.createBindings();
    own.putAll(Map.of("env", "test", "tcl_platform", 1, "auto_path", "p"));
    assertEquals("test 1 p", engine.eval("join [list $env $tcl_platform $auto_path]", own));
    assertEquals(before, engine.eval("join [list $auto_path $tcl_platform(platform)]"));
    assertEquals("kept", engine.eval("set env(CLOVER_STAGE)"));
    assertEquals(
        "new",
        engine.eval("set env(CLOVER_STAGE) new; task wait [task spawn set ::env(CLOVER_STAGE)]"));
  }

  @Test
  void anInterfaceNeedsEveryMethod() throws ScriptException {
    Object object = engine.eval("[oo::class create C {method applyAsLong {a b} {set b}}] new");
    engine.eval("namespace eval e {proc run {} {}; namespace export *; namespace ensemble create}");
    assertEquals(5, engine.getInterface(object, LongBinaryOperator.class).applyAsLong(4, 5));
    assertNull(engine.getInterface(object, Runnable.class));
    assertNotNull(engine.getInterface("e", Runnable.class));
    assertNull(engine.getInterface("e", LongBinaryOperator.class));
    Object open = engine.eval("[oo::class create D {method unknown args {return 7}}] new");
    assertEquals(7, engine.getInterface(open, LongBinaryOperator.class).applyAsLong(4, 5));
    Object closure = engine.eval("closure {} {a b} {expr {$a - $b}}");
    assertEquals(3, engine.getInterface(closure, LongBinaryOperator.class).applyAsLong(5, 2));
  }

  @Test
  void aDroppedEngineIsCollected() throws Exception {
    ScriptEngine dropped = new ScriptEngineManager().getEngineByName("tcl");
    dropped.put("self", dropped);
    dropped.eval(
        "proc p {} {}; for {set i 0} {$i < 5000} {incr i} p; close [file tempfile f]; file delete"
            + " $f");
    WeakReference<ScriptEngine> watch = new WeakReference<>(dropped);
    dropped = null;
    for (int tries = 0; tries < 50 && !watch.refersTo(null); tries++) {
      System.gc();
      Thread.sleep(10);
    }
    assertTrue(watch.refersTo(null));
  }

  @Test
  void usesTheContextsReaderAndWriter() throws ScriptException {
    StringWriter out = new StringWriter();
    engine.getContext().setWriter(out);
    engine.getContext().setReader(new StringReader("€\n"));
    engine.eval("puts [string repeat [gets stdin] 5000]");
    String awkward = "-a \"$b\" [c] {\\\n";
    engine.eval(engine.getFactory().getOutputStatement(awkward));
    assertEquals("€".repeat(5000) + "\n" + awkward + "\n", out.toString());
  }

  @Test
  void invokesProceduresAndMethods() throws Exception {
    engine.eval("proc applyAsLong {a b} {expr {$a * $b}}");
    assertEquals(6, engine.invokeFunction("applyAsLong", 2, 3));
    assertEquals(20, engine.getInterface(LongBinaryOperator.class).applyAsLong(4, 5));
    assertNull(engine.getInterface(Runnable.class));
    Object object = engine.eval("[oo::class create Twin {method twice x {list $x $x}}] new");
    assertEquals(List.of("a b", "a b"), engine.invokeMethod(object, "twice", "a b"));
    assertThrows(NoSuchMethodException.class, () -> engine.invokeFunction("absent"));
    assertThrows(NoSuchMethodException.class, () -> engine.invokeMethod(object, "absent"));
  }

  @Test
  void errorsHaveAPlace() {
    engine.put(ScriptEngine.FILENAME, "job.clf");
    assertEquals(
        "oops in job.clf at line number 2",
        assertThrows(ScriptException.class, () -> engine.eval("\nerror oops")).getMessage());
  }

  @Test
  void theTclEngineReadsTcl() throws ScriptException {
    try (CloverEngine tcl = (CloverEngine) new ScriptEngineManager().getEngineByExtension("tcl")) {
      assertEquals(List.of("(a", "b)"), tcl.eval("list (a b)"));
    }
  }
}
