package org.cloverfield.runtime.interp.namespace;

import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarHome;
import org.jspecify.annotations.Nullable;

/**
 * Finds the variable for one name in a namespace's code: there first, and then from the global
 * namespace. The name stays settled on what it found until that is unset, or until the way there
 * changes.
 */
final class VariableResolver implements VarHome, Assumption.Dependent {
  private final Namespace namespace;
  private @Nullable Var settled;

  VariableResolver(Namespace namespace) {
    this.namespace = namespace;
  }

  @Override
  public @Nullable Var bind(
      Var detached, @Nullable String action, Value shownName, @Nullable Value key) {
    VariableName name = VariableName.of(detached.name().asText());
    Value tail = name.isQualified() ? name.tail() : detached.name();
    Namespace near = name.holderFrom(namespace);
    Var found = near == null ? null : near.variables().get(tail);
    if (near != null && found != null) {
      return settle(detached, found, near);
    }
    Namespace far = name.holderFrom(namespace.interp().global());
    found = far == null ? null : far.variables().get(tail);
    if (far != null && found != null && near == null) {
      namespace.noNewDescendants().addDependent(this);
      return settle(detached, found, far);
    }
    if (found != null || action == null) {
      return found;
    }
    if (near == null) {
      throw new ScriptError(
          "can't "
              + action
              + " \""
              + Var.fullName(shownName, key)
              + "\": parent namespace doesn't exist",
          "TCL",
          "LOOKUP",
          "VARNAME",
          detached.name().toString());
    }
    return settle(detached, near.variables().obtain(tail), near);
  }

  private Var settle(Var named, Var found, Namespace holder) {
    if (holder.parent() != null && VariableName.of(named.name().asText()).isQualified()) {
      if (!holder.isReachable()) {
        return found;
      }
      holder.inReach().addDependent(this);
    }
    settled = named;
    named.settleOn(found);
    return found;
  }

  @Override
  public void assumptionFailed() {
    if (settled != null) {
      settled.settleOn(settled);
    }
  }
}
