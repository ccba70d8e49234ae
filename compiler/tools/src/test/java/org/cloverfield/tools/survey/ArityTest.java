package org.cloverfield.tools.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.junit.jupiter.api.Test;

class ArityTest {
  /** The commands that are declared safe can be called with any words. */
  @Test
  void everyCountThatAUsageRulesOutIsAnError() {
    Interp interp = new TieredEngine(Tier.INTERP).newInterp();
    Deque<Namespace> pending = new ArrayDeque<>(List.of(interp.global()));
    List<String> accepted = new ArrayList<>();
    int tried = 0;
    while (!pending.isEmpty()) {
      Namespace namespace = pending.pop();
      pending.addAll(namespace.children());
      for (CommandEntry entry : namespace.commands()) {
        if (entry.command() instanceof BuiltinCommand builtin && builtin.isSafe()) {
          Arity arity = Arity.of(builtin);
          for (int count : new int[] {arity.least() - 1, arity.most() + 1}) {
            if (count >= 0 && !fails(interp, entry.fullName(), count)) {
              accepted.add(builtin.name() + " with " + count);
            }
            tried += count >= 0 ? 1 : 0;
          }
        }
      }
    }
    assertEquals(List.of(), accepted);
    assertTrue(tried > 300);
  }

  private static boolean fails(Interp interp, String name, int count) {
    List<String> words = new ArrayList<>(List.of(name));
    words.addAll(Collections.nCopies(count, "1"));
    try {
      interp.invoke(ListValue.ofStrings(words).toArray());
      return false;
    } catch (ScriptError error) {
      return true;
    }
  }
}
