package org.cloverfield.stdlib.namespaces;

import java.util.function.Supplier;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The subcommands of {@code namespace} that run a script in one, now or later. */
@Safe
final class NamespaceScripts {
  private static final int NAME_IN_TRACE = 200;

  private NamespaceScripts() {}

  @Builtin(
      name = "namespace eval",
      usage = "name arg ?arg...?",
      summary = "Runs a script in a namespace, which is made if need be.",
      example = "namespace eval geo {variable unit cm}; set geo::unit => cm",
      roles = "VALUE (NAMESPACE | SCRIPT_PART*)")
  static Value eval(Interp interp, Call call, String name, Value first, Value... more) {
    Namespace current = interp.frame().namespace();
    if (name.isEmpty() && current != interp.global()) {
      throw new ScriptError(
          "can't create namespace \"\": only global namespace can have empty name",
          "TCL",
          "OPERATION",
          "NAMESPACE",
          "CREATEGLOBAL");
    }
    Value script = more.length == 0 ? first : Lists.concat(call.words(), 2, interp.dialect());
    return runIn(interp, current.obtain(name), call, "eval", script);
  }

  @Builtin(
      name = "namespace inscope",
      usage = "name arg ?arg...?",
      summary = "Runs a script in a namespace, with more words.",
      example = "namespace inscope tcl::mathop + 1 2 => 3")
  static Value inscope(Interp interp, Call call, String name, Value first, Value... more) {
    Value script = first;
    if (more.length > 0) {
      Value[] parts = {first, ListValue.of(more).builtIn(interp.dialect())};
      script = Lists.concat(parts, 0, interp.dialect());
    }
    return runIn(interp, NamespaceCommands.require(interp, name), call, "inscope", script);
  }

  private static Value runIn(
      Interp interp, Namespace namespace, Call call, String subcommand, Value script) {
    Value[] words = call.words();
    Value[] written =
        MissingCommands.splice(ListValue.ofStrings(Usage.written(words, 1)), words, 1);
    try {
      return interp.inNamespace(namespace, written, null, new Evaluation(interp, script));
    } catch (ScriptError error) {
      String shown = ScriptError.abbreviate(namespace.fullName(), NAME_IN_TRACE);
      throw error.addContext("in namespace " + subcommand + " \"" + shown + "\" script");
    }
  }

  /** A class of its own, as linking a lambda would slow the start of most scripts. */
  private record Evaluation(Interp interp, Value script) implements Supplier<Value> {
    @Override
    public Value get() {
      return interp.evaluate(script);
    }
  }

  @Builtin(
      name = "namespace code",
      usage = "arg",
      summary = "Wraps a script to run later in this namespace.",
      example = "eval [namespace eval geo {namespace code {namespace current}}] => ::geo",
      roles = "ELSEWHERE")
  static Value code(Interp interp, Value script) {
    if (script.toString().startsWith("::namespace inscope ")) {
      return script;
    }
    Text current = Text.of(NamespaceCommands.current(interp));
    return ListValue.of(Text.of("::namespace"), Text.of("inscope"), current, script)
        .builtIn(interp.dialect());
  }
}
