package org.cloverfield.tests.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.interps.Cancellation;
import org.cloverfield.stdlib.interps.Family;
import org.junit.jupiter.api.Test;

class SandboxTest {
  private final Interp interp = new TieredEngine(Tier.COMPILE).newInterp();

  @Test
  void safeChildHasOnlyTheListedCommands() throws IOException {
    Set<String> listed = listed();
    Set<String> found = new TreeSet<>();
    Interp child = safeChild();
    collect(child.global(), found);
    found.removeIf(name -> !listed.contains(name) && isRefused(child, name));
    assertEquals(Set.of(), without(found, listed), "not listed as safe");
    assertEquals(Set.of(), without(listed, found), "listed, but gone");
  }

  @Test
  void everyOtherCommandIsRefused() throws IOException {
    Set<String> all = new TreeSet<>();
    collect(interp.global(), all);
    Interp child = safeChild();
    Set<String> unlisted = without(all, listed());
    assertTrue(unlisted.containsAll(Set.of("::exec", "::tcl::file::delete")));
    unlisted.removeIf(name -> isRefused(child, name));
    assertEquals(Set.of(), unlisted);
  }

  private Interp safeChild() {
    interp.evaluate(Text.of("interp create -safe child"));
    return Family.of(interp).descendant(Text.of("child")).interp();
  }

  private static boolean isRefused(Interp child, String name) {
    try {
      child.invoke(Text.of(name));
      return false;
    } catch (ScriptError error) {
      String code = error.errorCode().toString();
      return code.equals("TCL SAFE SUBCOMMAND") || code.equals("TCL LOOKUP COMMAND " + name);
    }
  }

  private Set<String> listed() throws IOException {
    Set<String> listed = new TreeSet<>();
    try (var in = getClass().getResourceAsStream("safe-commands.txt")) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
        String[] words = line.split(" ");
        for (int i = 1; i < words.length && !line.startsWith("#"); i++) {
          listed.add((words[0].equals("::") ? "" : words[0]) + "::" + words[i]);
        }
      }
    }
    return listed;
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
