package org.cloverfield.compiler.scripting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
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
