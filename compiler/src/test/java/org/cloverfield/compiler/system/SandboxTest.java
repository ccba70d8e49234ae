package org.cloverfield.compiler.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.interps.Cancellation;
import org.cloverfield.stdlib.interps.Family;
import org.junit.jupiter.api.Test;

class SandboxTest {
  private final Interp interp = new TieredEngine(Tier.COMPILE).newInterp();

  @Test
  void safeChildHasOnlyTheListedCommands() throws IOException {
    Set<String> listed = new TreeSet<>();
    try (var in = getClass().getResourceAsStream("safe-commands.txt")) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
        String[] words = line.split(" ");
        for (int i = 1; i < words.length && !line.startsWith("#"); i++) {
          listed.add((words[0].equals("::") ? "" : words[0]) + "::" + words[i]);
        }
      }
    }
    interp.evaluate(Text.of("interp create -safe child"));
    Set<String> found = new TreeSet<>();
    collect(Family.of(interp).descendant(Text.of("child")).interp().global(), found);
    assertEquals(Set.of(), without(found, listed), "not listed as safe");
    assertEquals(Set.of(), without(listed, found), "listed, but gone");
  }

  @Test
  void unsafeSubcommandsRefuse() {
    interp.evaluate(Text.of("interp create -safe child"));
    for (String call :
        Set.of("file::exists .", "file::delete", "file::tempfile", "encoding::dirs")) {
      ScriptError error =
          assertThrows(
              ScriptError.class, () -> interp.evaluate(Text.of("child eval ::tcl::" + call)));
      assertEquals("TCL SAFE SUBCOMMAND", error.errorCode().toString());
    }
  }

  @Test
  void anotherThreadCancelsAndTheInterpreterGoesOn() {
    Cancellation cancellation = Cancellation.of(interp);
    for (String script : Set.of("while 1 {catch {while 1 {}}}", "after 100000000")) {
      Thread.startVirtualThread(
          () -> {
            LockSupport.parkNanos(50_000_000);
            cancellation.cancel(true, "enough");
          });
      ScriptError error = assertThrows(ScriptError.class, () -> interp.evaluate(Text.of(script)));
      assertEquals("enough", error.getMessage());
      assertEquals("3", interp.evaluate(Text.of("expr {1 + 2}")).toString());
    }
  }

  private static Set<String> without(Set<String> all, Set<String> some) {
    Set<String> rest = new TreeSet<>(all);
    rest.removeAll(some);
    return rest;
  }

  private static void collect(Namespace namespace, Set<String> names) {
    namespace.commands().forEach(entry -> names.add(entry.fullName()));
    namespace.children().forEach(child -> collect(child, names));
  }
}
