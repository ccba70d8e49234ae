package org.cloverfield.stdlib.core;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Coroutine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.MissingCommands;
import org.cloverfield.runtime.interp.Names;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Commands that make and suspend coroutines. */
@Safe
final class CoroutineCommands {
  private CoroutineCommands() {}

  @Builtin(name = "coroutine", usage = "name cmd ?arg ...?")
  static Value coroutine(Interp interp, Call call, String name, Value command, Value... arguments) {
    Namespace holder = interp.frame().namespace().findHolder(name);
    if (holder == null) {
      throw new ScriptError(
          "can't create procedure \"" + name + "\": unknown namespace",
          "TCL",
          "LOOKUP",
          "NAMESPACE");
    }
    Value[] words = MissingCommands.splice(ListValue.of(command), arguments, 0);
    return Coroutine.start(interp, holder, Names.tail(name), words);
  }

  @Builtin(name = "yield", usage = "?returnValue?")
  static Value yieldValue(Interp interp, @Nullable Value value) {
    return running(interp, "yield").suspend(value == null ? Text.EMPTY : value);
  }

  @Builtin(name = "yieldto", usage = "command ?arg ...?")
  static Value yieldTo(Interp interp, Value command, Value... arguments) {
    Coroutine running = running(interp, "yieldto");
    if (interp.frame().namespace().isDying()) {
      throw new ScriptError(
          "yieldto called in deleted namespace", "TCL", "COROUTINE", "YIELDTO_IN_DELETED");
    }
    return running.suspendTo(
        interp.scope(), MissingCommands.splice(ListValue.of(command), arguments, 0));
  }

  @Builtin(name = "info coroutine", usage = "")
  static String current(Interp interp) {
    Coroutine running = interp.coroutine();
    return running == null ? "" : running.name();
  }

  private static Coroutine running(Interp interp, String command) {
    Coroutine running = interp.coroutine();
    if (running == null) {
      throw new ScriptError(
          command + " can only be called in a coroutine", "TCL", "COROUTINE", "ILLEGAL_YIELD");
    }
    return running;
  }
}
