package org.cloverfield.stdlib.dict;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;

/** The subcommands of {@code dict} that may run a script: filter, update and with. */
@Safe
final class DictScripts {
  private DictScripts() {}

  @Builtin(
      name = "dict filter",
      usage = "dictionary filterType ?arg ...?",
      summary = "Keeps entries by key, by value or by a script.",
      example = "dict filter {a 1 b 2} script {k v} {expr {$v > 1}} => b 2",
      roles = "VALUE 'script' WRITES SCRIPT | VALUE*",
      options =
          """
          key ?pattern ...?: Keeps the entries whose key matches.
          value ?pattern ...?: Keeps the entries whose value matches.
          script {keyVar valueVar} script: Keeps those for which the script is true.
          """)
  static DictValue filter(Interp interp, Call call, Value dict, Value type, Value... arguments) {
    String kind = Usage.option(type, "filterType", "key", "script", "value");
    if (kind.equals("key") && arguments.length == 1 && Glob.isLiteral(arguments[0].toString())) {
      Value value = dict.asDict().get(arguments[0]);
      return value == null ? DictValue.EMPTY : DictValue.EMPTY.put(arguments[0], value);
    }
    if (!kind.equals("script")) {
      return filterByPatterns(dict.asDict().toArray(), kind.equals("key") ? 0 : 1, arguments);
    }
    if (arguments.length != 2) {
      throw call.wrongArguments("dictionary script {keyVarName valueVarName} filterScript");
    }
    ListValue names = arguments[0].asList();
    if (names.size() != 2) {
      throw new ScriptError(
          "must have exactly two variable names", "TCL", "SYNTAX", "dict", "filter");
    }
    return filterByScript(interp, dict.asDict().toArray(), names, arguments[1]);
  }

  private static DictValue filterByPatterns(Value[] pairs, int column, Value[] patterns) {
    DictValue kept = DictValue.EMPTY;
    for (int i = 0; i < pairs.length; i += 2) {
      for (Value pattern : patterns) {
        if (Glob.matches(pattern.toString(), pairs[i + column].toString())) {
          kept = kept.put(pairs[i], pairs[i + 1]);
          break;
        }
      }
    }
    return kept;
  }

  private static DictValue filterByScript(
      Interp interp, Value[] pairs, ListValue names, Value script) {
    DictValue kept = DictValue.EMPTY;
    for (int i = 0; i < pairs.length; i += 2) {
      bind(interp, names.get(0), pairs[i], "key");
      bind(interp, names.get(1), pairs[i + 1], "value");
      Value verdict = Int.ZERO;
      try {
        verdict = interp.evaluate(script);
      } catch (ScriptError error) {
        throw error.addContext("\"dict filter\" script");
      } catch (ControlFlow flow) {
        if (flow.code() == Unwind.BREAK) {
          break;
        }
        if (flow.code() != Unwind.CONTINUE) {
          throw flow;
        }
      }
      if (verdict.asBoolean()) {
        kept = kept.put(pairs[i], pairs[i + 1]);
      }
    }
    return kept;
  }

  private static void bind(Interp interp, Value name, Value value, String role) {
    try {
      interp.variable(name).set(value);
    } catch (ScriptError error) {
      throw error.addTrace("\n    (\"dict filter\" filter script " + role + " variable)");
    }
  }

  @Builtin(
      name = "dict update",
      usage = "dictVarName key varName ?key varName ...? script",
      summary = "Runs a script with some keys as variables, and stores them back.",
      example = "set d {a 1}; dict update d a n {incr n}; set d => a 2",
      roles = "WRITE (TEXT WRITE)* SCRIPT")
  static Value update(Interp interp, Call call, Value dictName, Value[] links, Value body) {
    if (links.length == 0 || links.length % 2 != 0) {
      throw call.wrongArguments();
    }
    return run(interp, OpenDict.update(dictName, links, interp), body, "update");
  }

  @Builtin(
      name = "dict with",
      usage = "dictVarName ?key ...? script",
      summary = "Runs a script with every key as a variable, and stores them back.",
      example = "set d {a 1 b 2}; dict with d {incr a $b}; set d => a 3 b 2",
      roles = "WRITE TEXT* SCRIPT")
  static Value with(Interp interp, Value dictName, Value[] path, Value body) {
    return run(interp, (OpenDict) OpenDict.with(dictName, path, interp), body, "with");
  }

  private static Value run(Interp interp, OpenDict open, Value body, String subcommand) {
    Value result;
    try {
      result = interp.evaluate(body);
    } catch (Unwind ending) {
      if (ending instanceof ScriptError error) {
        error.addTrace("\n    (body of \"dict " + subcommand + "\")");
      }
      OpenDict.close(open);
      throw ending;
    }
    OpenDict.close(open);
    return result;
  }
}
