package org.cloverfield.stdlib.objects;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A method with a body. */
final class ScriptMethod implements Method {

  private final Value parameters;
  private final Lambda lambda;
  private @Nullable Instance lastCopier;
  private @Nullable Lambda lastCopy;

  ScriptMethod(Value parameters, Value body, Dialect dialect) {
    this.parameters = parameters;
    this.lambda = new Lambda(parameters, body, dialect);
  }

  Lambda lambda() {
    return lambda;
  }

  Lambda newLambda() {
    return new Lambda(parameters, lambda.script(), lambda.dialect());
  }

  /** The copy of the lambda that an object keeps for itself. */
  Lambda copyFor(Instance object) {
    if (object != lastCopier || lastCopy == null) {
      lastCopy = object.ownCopy(this);
      lastCopier = object;
    }
    return lastCopy;
  }

  @Override
  public @Nullable Value run(
      Interp interp, Invocation call, Value[] words, @Nullable Generator generator) {
    return call.object().lambdaFor(this).dispatch(interp, words, call.skip(), call, generator);
  }

  /** The parameters and the body. */
  ListValue definition() {
    return ListValue.of(parametersOf(lambda), lambda.script());
  }

  static ListValue parametersOf(Lambda lambda) {
    ListValue.Builder shown = new ListValue.Builder();
    for (int i = 0; i < lambda.parameterCount(); i++) {
      Value name = lambda.parameterName(i);
      Value fallback = lambda.parameterDefault(i);
      shown.add(fallback == null ? ListValue.of(name) : ListValue.of(name, fallback));
    }
    return shown.build();
  }

  @Override
  public String type() {
    return "method";
  }

  @Override
  public Method copy() {
    return new ScriptMethod(parameters, lambda.script(), lambda.dialect());
  }
}
