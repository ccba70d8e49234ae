package org.cloverfield.stdlib.core;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;

/**
 * The control commands. The engine lowers each in line where it is written out; these declarations
 * hand it the calls whose words were computed, so that there is one implementation.
 */
@Safe
final class ControlCommands {
  private ControlCommands() {}

  @Builtin(name = "if", usage = "expr ?then? body ?elseif expr ?then? body ...? ?else? ?body?")
  @Builtin(name = "switch", usage = "?-option ...? string ?pattern body ...? ?default body?")
  @Builtin(name = "while", usage = "test command")
  @Builtin(name = "for", usage = "start test next command")
  @Builtin(name = "foreach", usage = "varList list ?varList list ...? command")
  @Builtin(name = "lmap", usage = "varList list ?varList list ...? command")
  @Builtin(name = "dict for", usage = "{keyVarName valueVarName} dictionary script")
  @Builtin(name = "dict map", usage = "{keyVarName valueVarName} dictionary script")
  @Builtin(name = "::clover::loop", usage = "varList container script")
  @Builtin(name = "catch", usage = "script ?resultVarName? ?optionVarName?")
  @Builtin(name = "try", usage = "body ?handler ...? ?finally script?")
  static Value control(Interp interp, Call call) {
    return interp.engine().control(interp, call.command(), call.words());
  }
}
