package org.cloverfield.stdlib.objects;

import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A method with a body. */
final class ScriptMethod implements Method {
  private final Definitions declarer;
  private final Value parameters;
  private final Lambda lambda;

  // The slot of each declared variable, or -1, as worked out for the last layout.
  private int[] slots = {};
  private @Nullable Layout slotsLayout;
  private @Nullable List<Value> slotsNames;

  ScriptMethod(Definitions declarer, Value parameters, Value body, Dialect dialect) {
    this.declarer = declarer;
    this.parameters = parameters;
    this.lambda = new Lambda(parameters, body, dialect);
  }

  Lambda lambda() {
    return lambda;
  }

  Lambda newLambda() {
    return new Lambda(parameters, lambda.script(), lambda.dialect());
  }

  @Override
  public @Nullable Value run(Interp interp, Invocation call, Value[] words) {
    Instance object = call.object();
    return object.lambdaFor(this).callInTail(interp, object.namespace, words, call.skip(), call);
  }

  /** Links the declared variables that the body names. A parameter hides one of its name. */
  @SuppressWarnings("ReferenceEquality") // The list is replaced whenever it changes.
  void linkVariables(Instance object, Frame frame) {
    List<Value> names = declarer.variables;
    Layout layout = Objects.requireNonNull(frame.layout());
    if (layout != slotsLayout || names != slotsNames) {
      slots = new int[names.size()];
      for (int i = 0; i < slots.length; i++) {
        int slot = layout.slotOf(names.get(i));
        slots[i] = slot < lambda.parameterCount() ? -1 : slot;
      }
      slotsLayout = layout;
      slotsNames = names;
    }
    DeclaredVariables declared = object.declaredVariables(names);
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] >= 0) {
        frame.cell(slots[i]).linkTo(declared.get(i), Dialect.TCL);
      }
    }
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
  public Method copyFor(Definitions other) {
    return new ScriptMethod(other, parameters, lambda.script(), lambda.dialect());
  }
}
