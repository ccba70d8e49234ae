package org.cloverfield.stdlib.core;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Usage;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The {@code apply} command, and a lambda term as it caches it. */
public final class Apply implements CallContext {
  private static final int TERM_IN_TRACE = 60;

  private final Lambda lambda;
  private final String namespaceName;

  private Apply(Value term, Dialect dialect) {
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
      lambda = new Lambda(parts.get(0), parts.get(1), dialect);
    } catch (ScriptError error) {
      throw error.addTrace("\n    (parsing lambda expression \"" + term + "\")");
    }
    String name = parts.size() == 3 ? parts.get(2).toString() : "::";
    namespaceName = name.startsWith("::") ? name : "::" + name;
  }

  @Safe
  @Builtin(
      name = "apply",
      usage = "lambdaExpr ?arg ...?",
      summary = "Calls an anonymous procedure.",
      tailCalls = true)
  static @Nullable Value apply(Interp interp, Call call, Value term, Value... arguments) {
    Apply parsed = term.view(Apply.class);
    if (parsed == null) {
      parsed = new Apply(term, interp.dialect());
      term.remember(parsed);
    }
    Namespace namespace = interp.global().find(parsed.namespaceName);
    if (namespace == null) {
      throw new ScriptError(
          "namespace \"" + parsed.namespaceName + "\" not found",
          "TCL",
          "LOOKUP",
          "NAMESPACE",
          parsed.namespaceName);
    }
    return parsed.lambda.callInTail(interp, namespace, call.words(), 2, parsed);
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
