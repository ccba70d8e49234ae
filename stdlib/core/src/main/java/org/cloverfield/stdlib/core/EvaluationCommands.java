package org.cloverfield.stdlib.core;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ReturnOptions;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Commands that define procedures, run scripts and end them. */
@Safe
final class EvaluationCommands {
  private EvaluationCommands() {}

  @Builtin(
      name = "proc",
      usage = "name args body",
      summary = "Defines a procedure.",
      example = "proc add {a {b 1}} {expr {$a + $b}}; add 2 => 3",
      roles = "TEXT PARAMETERS BODY")
  static void proc(Interp interp, String name, Value parameters, Value body) {
    Namespace holder = interp.frame().namespace().findHolder(name);
    if (holder == null) {
      throw new ScriptError(
          "can't create procedure \"" + name + "\": unknown namespace", "TCL", "VALUE", "COMMAND");
    }
    String simpleName = Names.tail(name);
    if (holder != interp.global() && simpleName.startsWith(":")) {
      throw new ScriptError(
          "can't create procedure \""
              + simpleName
              + "\" in non-global namespace with name starting with \":\"",
          "TCL",
          "VALUE",
          "COMMAND");
    }
    Lambda lambda;
    try {
      lambda = Lambda.of(parameters, body, interp.dialect());
    } catch (ScriptError error) {
      throw error.addTrace("\n    (creating proc \"" + simpleName + "\")");
    }
    holder.define(simpleName, new Procedure(lambda, holder));
  }

  @Builtin(
      name = "eval",
      usage = "arg ?arg ...?",
      summary = "Joins its arguments and runs them as a script.",
      example = "eval [list string length \"a b\"] => 3",
      roles = "SCRIPT | SCRIPT_PART*")
  static Value eval(Interp interp, Call call, Value first, Value... more) {
    try {
      return interp.evaluate(
          more.length == 0 ? first : Lists.concat(call.words(), 1, interp.dialect()));
    } catch (ScriptError error) {
      throw error.addContext("\"eval\" body");
    }
  }

  @Builtin(
      name = "uplevel",
      usage = "?level? command ?arg ...?",
      summary = "Runs a script with a caller's variables.",
      example = "proc twice {body} {uplevel 1 $body; uplevel 1 $body}; twice {incr n} => 2",
      roles = "ELSEWHERE | ('[0-9]*' | '#*' | $) (ELSEWHERE | SCRIPT_PART*) | SCRIPT_PART*")
  static Value uplevel(Interp interp, Call call) {
    Value[] words = call.words();
    if (words.length == 1) {
      throw call.wrongArguments();
    }
    boolean hasLevel = Variables.looksLikeLevel(words[1]);
    Frame target = Variables.frameAt(interp, hasLevel ? words[1] : Int.ONE);
    int start = hasLevel ? 2 : 1;
    if (start == words.length) {
      throw call.wrongArguments();
    }
    Value script =
        start == words.length - 1 ? words[start] : Lists.concat(words, start, interp.dialect());
    return interp.evaluateIn(target, script);
  }

  @Builtin(
      name = "expr",
      usage = "arg ?arg ...?",
      summary = "Evaluates an expression.",
      example = "expr {max(1, 2) * 3 + 7 / 2} => 9",
      roles = "EXPRESSION | EXPRESSION_PART*")
  static Value expr(Interp interp, Call call, Value first, Value... more) {
    return interp.expression(
        more.length == 0 ? first : Lists.concat(call.words(), 1, interp.dialect()));
  }

  @Builtin(
      name = "error",
      usage = "message ?errorInfo? ?errorCode?",
      summary = "Raises an error.",
      example = "catch {error \"no money\" {} {BANK EMPTY}}; set errorCode => BANK EMPTY",
      effect = PURE,
      roles = "TEXT*")
  static void error(Value message, @Nullable Value info, @Nullable Value code) {
    DictValue options = DictValue.EMPTY;
    if (info != null) {
      options = options.put("-errorinfo", info);
    }
    if (code != null) {
      options = options.put("-errorcode", code);
    }
    throw ScriptError.fromOptions(message, options.shared());
  }

  @Builtin(
      name = "throw",
      usage = "type message",
      summary = "Raises an error with a code.",
      example = "try {throw {BANK EMPTY} \"no money\"} trap BANK message {set message} => no money",
      effect = PURE)
  static void throwError(Value type, Value message) {
    if (type.asList().isEmpty()) {
      throw new ScriptError(
          "type must be non-empty list", "TCL", "OPERATION", "THROW", "BADEXCEPTION");
    }
    throw new ScriptError(message, type);
  }

  @Builtin(
      name = "return",
      usage = "?-option value ...? ?result?",
      summary = "Ends a procedure or a sourced file.",
      example = "proc f {} {return -code error oops}; catch f => 1",
      effect = PURE,
      options =
          """
          -code code: Ends as ok, error, return, break, continue or a number.
          -level count: Says how many calls up that code takes effect. The default is 1.
          -errorcode list: Gives an error's code.
          -errorinfo text: Gives the start of an error's trace.
          -errorstack list: Gives the start of what info errorstack shows.
          -errorline number: Gives the line at which an error arose.
          -options dict: Gives options as catch stored them.
          -...: Any other is passed on to catch.
          """)
  static Value returnFrom(Value... words) {
    return ReturnOptions.parse(words).complete(ReturnOptions.resultIn(words));
  }

  @Builtin(
      name = "break",
      usage = "",
      summary = "Leaves the innermost loop.",
      effect = PURE,
      example = "foreach n {1 2 3} {if {$n == 2} break}; set n => 2")
  static void breakLoop() {
    throw ControlFlow.of(Unwind.BREAK);
  }

  @Builtin(
      name = "continue",
      usage = "",
      summary = "Goes on to the loop's next turn.",
      example = "lmap n {1 2 3} {if {$n == 2} continue; set n} => 1 3",
      effect = PURE)
  static void continueLoop() {
    throw ControlFlow.of(Unwind.CONTINUE);
  }

  @Builtin(
      name = "tailcall",
      usage = "?command? ?arg ...?",
      summary = "Replaces the running procedure with a command.",
      example =
          "proc down {n} {if {$n} {tailcall down [incr n -1]}; return done}; down 5000 => done")
  static void tailcall(Interp interp, Value... command) {
    interp.scheduleTailcall(command);
    throw new ControlFlow(Unwind.OK, 1, Text.EMPTY, DictValue.EMPTY);
  }
}
