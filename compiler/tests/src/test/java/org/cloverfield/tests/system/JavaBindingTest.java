package org.cloverfield.tests.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.invoke.MethodHandle;
import java.util.List;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Bindable;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.junit.jupiter.api.Test;

/** A bound call into Java must give what the command gives. */
class JavaBindingTest {
  private static final long[] INTEGERS = {0, -7, Integer.MIN_VALUE, 1L << 31, Long.MIN_VALUE};

  private final Interp interp = new TieredEngine(Tier.INTERP).newInterp();

  private MethodHandle bind(String leading, Class<?>... types) {
    interp.evaluate(Text.of("package require java"));
    Bindable java = (Bindable) interp.global().command("java").command();
    return java.bind(List.of(Text.of(leading).asList().toArray()), List.of(types));
  }

  private Value run(String command) {
    return interp.evaluate(Text.of(command));
  }

  @Test
  void integersChooseTheOverloadByTheirSize() throws Throwable {
    MethodHandle abs = bind("call Math abs", long.class);
    MethodHandle max = bind("call Math max", long.class, long.class);
    MethodHandle mixed = bind("call Math max 2.5", long.class);
    for (long a : INTEGERS) {
      assertEquals(run("java call Math abs " + a).asLong(), (long) abs.invokeExact(a));
      assertEquals(Math.max(2.5, (double) a), (double) mixed.invokeExact(a));
      for (long b : INTEGERS) {
        assertEquals(Math.max(a, b), (long) max.invokeExact(a, b));
      }
    }
  }

  @Test
  void anExceptionIsAScriptError() {
    MethodHandle divide = bind("call Math floorDiv 1", long.class);
    ScriptError error = assertThrows(ScriptError.class, () -> divide.invoke(0L));
    assertEquals("JAVA", error.errorCode().asList().get(0).toString());
  }

  @Test
  void whatMayCallBackOrIsNoNumberIsNotBound() {
    assertNull(bind("call Thread sleep", long.class));
    assertNull(bind("call Long toString", long.class));
    assertNull(bind("call Math absent", long.class));
    assertNull(bind("call Math max", long.class));
    assertNull(bind("new Object"));
  }
}
