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

  @Builtin(
      name = "if",
      usage = "expr ?then? body ?elseif expr ?then? body ...? ?else? ?body?",
      summary = "Runs the first body whose condition holds.",
      example = "if {1 > 2} {list more} else {list less} => less",
      roles =
          "EXPRESSION 'then'? !'then' SCRIPT ('elseif' EXPRESSION 'then'? !'then'"
              + " SCRIPT)* ('else' SCRIPT | !'else' !'elseif' SCRIPT)?")
  @Builtin(
      name = "switch",
      usage = "?-option ...? string ?pattern body ...? ?default body?",
      summary = "Runs the first body whose pattern matches.",
      example =
          "switch -glob a.tcl {*.clf {list clf} *.tcl {list tcl} default {list other}} => tcl",
      roles =
          "('-matchv*' WRITE | '-indexv*' WRITE | '-[a-z]*')* ((VALUE* '--')? VALUE ARMS"
              + " | ('--' | !'-*') VALUE TEXT ('-' | SCRIPT) (TEXT ('-' | SCRIPT))*)",
      options =
          """
          -exact: Looks for an equal pattern. This is the default.
          -glob: Matches as string match does.
          -regexp: Matches regular expressions.
          -nocase: Ignores case.
          -matchvar varName: With -regexp, stores the match and its groups.
          -indexvar varName: With -regexp, stores their positions.
          --: Ends the options.
          """)
  @Builtin(
      name = "while",
      usage = "test command",
      summary = "Repeats a body while a condition holds.",
      example = "set n 1; while {$n < 100} {incr n $n}; set n => 128",
      roles = "EXPRESSION SCRIPT")
  @Builtin(
      name = "for",
      usage = "start test next command",
      summary = "Loops with a start, a condition and a step.",
      example = "for {set i 0} {$i < 3} {incr i} {append s $i}; set s => 012",
      roles = "SCRIPT EXPRESSION SCRIPT SCRIPT")
  @Builtin(
      name = "foreach",
      usage = "varList list ?varList list ...? command",
      summary = "Runs a body for each element.",
      example = "foreach {k v} {a 1 b 2} {append s $v$k}; set s => 1a2b",
      roles = "(WRITES LIST)* SCRIPT")
  @Builtin(
      name = "lmap",
      usage = "varList list ?varList list ...? command",
      summary = "Lists a body's result for each element.",
      example = "lmap n {1 2 3} {expr {$n * $n}} => 1 4 9",
      roles = "(WRITES LIST)* SCRIPT")
  @Builtin(
      name = "dict for",
      usage = "{keyVarName valueVarName} dictionary script",
      summary = "Runs a script for each key and value.",
      example = "dict for {k v} {a 1 b 2} {incr sum $v}; set sum => 3",
      roles = "WRITES LIST SCRIPT")
  @Builtin(
      name = "dict map",
      usage = "{keyVarName valueVarName} dictionary script",
      summary = "Makes a dict of a script's result for each key.",
      example = "dict map {k v} {a 1 b 2} {incr v} => a 2 b 3",
      roles = "WRITES LIST SCRIPT")
  @Builtin(
      name = "::clover::loop",
      usage = "varList container script",
      summary = "Runs a script for each value, or key and value, of a container.",
      example = "loop {i x} (a b) {append s $i$x}; set s => 0a1b",
      roles = "WRITES LIST SCRIPT")
  @Builtin(
      name = "catch",
      usage = "script ?resultVarName? ?optionVarName?",
      summary = "Runs a script, and gives the code of its ending.",
      example = "list [catch {error oops} message] $message => 1 oops",
      roles = "SCRIPT WRITE*")
  @Builtin(
      name = "try",
      usage = "body ?handler ...? ?finally script?",
      summary = "Runs a body, with handlers and a script that always follows.",
      example = "try {expr {1 / 0}} trap {ARITH DIVZERO} {} {list none} => none",
      roles = "SCRIPT (('on' | 'trap') LIST WRITES ('-' | SCRIPT))* ('finally' SCRIPT)?",
      options =
          """
          on code varList script: Handles an ending such as error or ok. The variables get the result and the options.
          trap pattern varList script: Handles an error whose code starts with the pattern's words.
          finally script: Runs last, whatever happened.
          """)
  static Value control(Interp interp, Call call) {
    return interp.engine().control(interp, call.command(), call.words());
  }
}
