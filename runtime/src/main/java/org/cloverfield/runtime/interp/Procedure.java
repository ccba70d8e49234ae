package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command made by {@code proc}. */
public final class Procedure extends TailCallingCommand implements CallContext {
  private static final int NAME_IN_TRACE = 60;

  private final Lambda lambda;
  private Namespace namespace;
  private String name = "";

  public Procedure(Lambda lambda, Namespace namespace) {
    this.lambda = lambda;
    this.namespace = namespace;
  }

  public Lambda lambda() {
    return lambda;
  }

  public Namespace namespace() {
    return namespace;
  }

  @Override
  protected void placed(CommandEntry entry) {
    namespace = entry.namespace();
    name = entry.name();
  }

  /** Its name in its namespace. */
  public String name() {
    return name;
  }

  @Override
  public @Nullable Value invokeInTail(Interp interp, Value[] words) {
    Body body = lambda.body(namespace);
    Body.Frameless frameless = body.frameless();
    if (frameless == null) {
      return lambda.callInTail(interp, namespace, body, words, 1, this);
    }
    Value[] arguments = words;
    if (!lambda.takesExactly(words.length - 1)) {
      arguments = new Value[lambda.parameterCount() + 1];
      arguments[0] = words[0];
      lambda.bind(words, 1, arguments, 1, this);
    }
    Dialect caller = interp.switchDialect(lambda.dialect());
    try {
      return frameless.call(interp, arguments);
    } finally {
      interp.switchDialect(caller);
    }
  }

  @Override
  public String describe(ListValue words) {
    return "procedure \"" + ScriptError.abbreviate(words.get(0).toString(), NAME_IN_TRACE) + "\"";
  }

  @Override
  public boolean neverYields() {
    return lambda.body(namespace).neverYields();
  }

  @Override
  public DictValue identify(DictValue info, ListValue words) {
    return info.put("proc", Text.of(namespace.qualify(name)));
  }
}
