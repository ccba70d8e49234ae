package org.example.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.stream.IntStream;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.cloverfield.compiler.api.CloverException;
import org.junit.jupiter.api.Test;

class PriceRuleTest {
  private static final Map<String, Long> PRICES = Map.of("tea", 300L);

  @Test
  void everyThirdIsFree() {
    String script = "expr {[listPrice $item] * ($quantity - $quantity / 3)}";
    try (PriceRule rule = new PriceRule(script, PRICES)) {
      for (int threes = 0; threes < 1000; threes++) {
        assertEquals(600L * threes, rule.total("tea", 3 * threes));
      }
    }
  }

  @Test
  void aServiceAnswersManyThreads() {
    try (PriceService service =
        new PriceService("expr {[listPrice $item] * $quantity}", PRICES, 2)) {
      long sum = IntStream.range(0, 1000).parallel().mapToLong(n -> service.total("tea", n)).sum();
      assertEquals(300L * 499_500, sum);
    }
  }

  @Test
  void aRuleCannotOpenFiles() {
    try (PriceRule rule = new PriceRule("\nopen prices.txt", PRICES)) {
      CloverException error = assertThrows(CloverException.class, () -> rule.total("tea", 1));
      assertEquals(2, error.line());
    }
  }

  @Test
  void theScriptEngineRunsCoroutinesWithNoJvmFlags() throws ScriptException {
    ScriptEngine tcl = new ScriptEngineManager().getEngineByName("tcl");
    tcl.eval("proc give x {yield $x}; coroutine next apply {{} {while 1 {give [incr n]}}}");
    assertEquals("2 3", tcl.eval("join [list [next] [next]]").toString());
  }
}
