package org.cloverfield.stdlib.objects;

import java.util.List;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * An object's variables for the names that one class declares, so that a call looks none up. An
 * object keeps a chain of these, one for each list of names that its methods have used. A variable
 * that has been unset since still serves, as it finds its successor by name.
 */
final class DeclaredVariables {
  private final Namespace namespace;
  private final List<Value> names;
  private final @Nullable Var[] variables;
  private final @Nullable DeclaredVariables rest;

  DeclaredVariables(Namespace namespace, List<Value> names, @Nullable DeclaredVariables rest) {
    this.namespace = namespace;
    this.names = names;
    this.variables = new Var[names.size()];
    this.rest = rest;
  }

  @SuppressWarnings("ReferenceEquality") // A list of names is replaced whenever it changes.
  @Nullable DeclaredVariables find(List<Value> wanted) {
    DeclaredVariables link = this;
    while (link != null && link.names != wanted) {
      link = link.rest;
    }
    return link;
  }

  Var get(int index) {
    Var variable = variables[index];
    if (variable == null) {
      variable = namespace.variables().obtain(names.get(index));
      variable.declare();
      variables[index] = variable;
    }
    return variable;
  }
}
