package org.cloverfield.stdlib.core;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Commands that make and suspend coroutines. */
@Safe
final class CoroutineCommands {
  private CoroutineCommands() {}

  @Builtin(
      name = "coroutine",
      usage = "name cmd ?arg ...?",
      summary = "Starts a command that can be suspended.",
      example = "coroutine next apply {{} {yield; yield a; yield b}}; next; next => b")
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

  @Builtin(
      name = "yield",
      usage = "?returnValue?",
      summary = "Suspends the coroutine.",
      example = "coroutine c apply {{} {string toupper [yield]}}; c hi => HI")
  static Value yieldValue(Interp interp, @Nullable Value value) {
    return Coroutine.running(interp, "yield").suspend(value == null ? Text.EMPTY : value);
  }

  @Builtin(
      name = "yieldto",
      usage = "command ?arg ...?",
      summary = "Suspends the coroutine, and runs a command in its place.",
      example = "coroutine c apply {{} {yieldto string length abc}} => 3")
  static Value yieldTo(Interp interp, Value command, Value... arguments) {
    Coroutine running = Coroutine.running(interp, "yieldto");
    if (interp.frame().namespace().isDying()) {
      throw new ScriptError(
          "yieldto called in deleted namespace", "TCL", "COROUTINE", "YIELDTO_IN_DELETED");
    }
    return running.suspendTo(
        interp.scope(), MissingCommands.splice(ListValue.of(command), arguments, 0));
  }

  @Builtin(
      name = "info coroutine",
      usage = "",
      summary = "Names the running coroutine.",
      example = "coroutine c apply {{} {info coroutine}} => ::c",
      effect = Effect.PURE)
  static String current(Interp interp) {
    Coroutine running = interp.coroutine();
    return running == null ? "" : running.name();
  }

  @Builtin(name = "::tcl::unsupported::corotype", usage = "coroName")
  static String state(Interp interp, String name) {
    return named(interp, name, "can only get coroutine type of a coroutine").state();
  }

  @Builtin(name = "::tcl::unsupported::inject", usage = "coroName cmd ?arg1 arg2 ...?")
  static void inject(Interp interp, String name, Value command, Value... arguments) {
    Coroutine coroutine = named(interp, name, "can only inject a command into a coroutine");
    if (coroutine.state().equals("active")) {
      throw new ScriptError(
          "can only inject a command into a suspended coroutine", "TCL", "COROUTINE", "ACTIVE");
    }
    coroutine.inject(MissingCommands.splice(ListValue.of(command), arguments, 0));
  }

  private static Coroutine named(Interp interp, String name, String otherwise) {
    CommandEntry entry = interp.scope().find(name);
    if (entry != null && entry.command() instanceof Coroutine coroutine) {
      return coroutine;
    }
    throw new ScriptError(otherwise, "TCL", "LOOKUP", "COROUTINE", name);
  }
}
