package org.cloverfield.stdlib.dict;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Usage;
import org.cloverfield.runtime.operation.Dicts;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;

/** The subcommands of {@code dict} that may run a script: filter, update and with. */
@Safe
final class DictScripts {
  private DictScripts() {}

  @Builtin(
      name = "dict filter",
      usage = "dictionary filterType ?arg ...?",
      summary = "Keeps entries by key, by value or by a script.")
  static DictValue filter(Interp interp, Call call, Value dict, Value type, Value... arguments) {
    String kind = Usage.option(type, "filterType", "key", "script", "value");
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
      summary = "Runs a script with some keys as variables, and stores them back.")
  static Value update(Interp interp, Call call, Value dictName, Value[] links, Value body) {
    if (links.length == 0 || links.length % 2 != 0) {
      throw call.wrongArguments();
    }
    DictValue dict = interp.variable(dictName).get().asDict();
    for (int i = 0; i < links.length; i += 2) {
      Value value = dict.get(links[i]);
      if (value == null) {
        interp.variable(links[i + 1]).unset(false);
      } else {
        interp.variable(links[i + 1]).set(value);
      }
    }
    return new Opened(interp, dictName, ListValue.EMPTY, ListValue.of(links)).run(body, "update");
  }

  @Builtin(
      name = "dict with",
      usage = "dictVarName ?key ...? script",
      summary = "Runs a script with every key as a variable, and stores them back.")
  static Value with(Interp interp, Value dictName, Value[] path, Value body) {
    Value dict = interp.variable(dictName).get();
    for (Value key : path) {
      dict = Selectors.key(dict, key);
    }
    Value[] links = dict.asDict().toArray();
    for (int i = 0; i < links.length; i += 2) {
      interp.variable(links[i]).set(links[i + 1]);
      links[i + 1] = links[i];
    }
    return new Opened(interp, dictName, ListValue.of(path), ListValue.of(links)).run(body, "with");
  }

  /**
   * A dict whose entries have been copied to variables.
   *
   * @param path the keys that lead to it from the value of the variable
   * @param links each key, followed by the name of its variable
   */
  private record Opened(Interp interp, Value dictName, ListValue path, ListValue links) {
    Value run(Value body, String subcommand) {
      Value result;
      try {
        result = interp.evaluate(body);
      } catch (Unwind ending) {
        if (ending instanceof ScriptError error) {
          error.addTrace("\n    (body of \"dict " + subcommand + "\")");
        }
        writeBack();
        throw ending;
      }
      writeBack();
      return result;
    }

    private void writeBack() {
      Variable variable = interp.variable(dictName);
      Value whole = variable.getOrNull();
      Value inner = whole;
      for (int i = 0; i < path.size() && inner != null; i++) {
        inner = inner.asDict().get(path.get(i));
      }
      if (inner == null) {
        return;
      }
      DictValue dict = inner.asDict();
      for (int i = 0; i < links.size(); i += 2) {
        Value key = links.get(i);
        Value value = interp.variable(links.get(i + 1)).getOrNull();
        if (value == null) {
          dict = dict.remove(key);
        } else if (value != dict.get(key)) {
          dict = dict.put(key, value);
        }
      }
      DictCommands.store(
          variable, path.isEmpty() ? dict : Dicts.setPath(whole, path.toArray(), dict.shared()));
    }
  }
}
