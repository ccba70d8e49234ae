package org.cloverfield.stdlib.core;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The {@code apply} command, and a lambda term as it caches it. */
public final class Apply implements CallContext {
  private static final int TERM_IN_TRACE = 60;

  private final Lambda lambda;
  private final Namespace namespace;

  private Apply(Interp interp, Value term) {
    ListValue parts;
    try {
      parts = term.asList();
    } catch (ScriptError notAList) {
      parts = ListValue.EMPTY;
    }
    if (parts.size() != 2 && parts.size() != 3) {
      throw new ScriptError(
          "can't interpret \"" + term + "\" as a lambda expression", "TCL", "VALUE", "LAMBDA");
    }
    try {
      lambda = new Lambda(parts.get(0), parts.get(1), interp.dialect());
    } catch (ScriptError error) {
      throw error.addTrace("\n    (parsing lambda expression \"" + term + "\")");
    }
    String name = parts.size() == 3 ? parts.get(2).toString() : "::";
    String fullName = name.startsWith("::") ? name : "::" + name;
    Namespace found = interp.global().find(fullName);
    if (found == null) {
      throw new ScriptError(
          "namespace \"" + fullName + "\" not found", "TCL", "LOOKUP", "NAMESPACE", fullName);
    }
    namespace = found;
  }

  private static Apply of(Interp interp, Value term) {
    Apply parsed = term.view(Apply.class);
    if (parsed == null || parsed.namespace.interp() != interp || !parsed.namespace.isReachable()) {
      parsed = new Apply(interp, term);
      term.remember(parsed);
    }
    return parsed;
  }

  @Safe
  @Builtin(
      name = "apply",
      usage = "lambdaExpr ?arg ...?",
      summary = "Calls an anonymous procedure.",
      example = "apply {{a b} {expr {$a + $b}}} 1 2 => 3",
      roles = "LAMBDA VALUE*")
  static @Nullable Value apply(Interp interp, Call call, @Nullable Generator generator) {
    if (call.words().length < 2) {
      throw call.wrongArguments();
    }
    Apply parsed = of(interp, call.words()[1]);
    return parsed.lambda.dispatch(interp, call.words(), 2, parsed, generator);
  }

  @Override
  public Namespace namespace() {
    return namespace;
  }

  @Override
  public String describe(ListValue words) {
    return "lambda term \"" + ScriptError.abbreviate(words.get(1).toString(), TERM_IN_TRACE) + "\"";
  }

  @Override
  public ScriptError wrongArguments(Value[] words, int skip, String usage) {
    return Usage.wrongArguments(words, 1, usage.isEmpty() ? "lambdaExpr" : "lambdaExpr " + usage);
  }

  @Override
  public DictValue identify(DictValue info, ListValue words) {
    return info.put("lambda", words.get(1));
  }
}
