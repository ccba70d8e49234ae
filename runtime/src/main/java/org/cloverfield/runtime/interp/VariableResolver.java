package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarHome;
import org.jspecify.annotations.Nullable;

/** Finds variables for code in a namespace: there first, and then from the global namespace. */
final class VariableResolver implements VarHome {
  private final Namespace namespace;

  VariableResolver(Namespace namespace) {
    this.namespace = namespace;
  }

  @Override
  public @Nullable Var bind(Var detached, @Nullable String action, String shownName) {
    String name = detached.name().toString();
    Value tail = Names.isQualified(name) ? Text.of(Names.tail(name)) : detached.name();
    Namespace near = namespace.findHolder(name);
    Var found = near == null ? null : near.variables().get(tail);
    if (found != null) {
      if (Names.isAbsolute(name)) {
        namespace.interp().fullNames.remember(detached.name(), found);
      }
      detached.settleOn(found);
      return found;
    }
    Namespace far = namespace.interp().global().findHolder(name);
    found = far == null ? null : far.variables().get(tail);
    if (found != null && near == null) {
      detached.settleOn(found);
    }
    if (found != null || action == null) {
      return found;
    }
    if (near == null) {
      throw new ScriptError(
          "can't " + action + " \"" + shownName + "\": parent namespace doesn't exist",
          "TCL",
          "LOOKUP",
          "VARNAME",
          name);
    }
    found = near.variables().obtain(tail);
    detached.settleOn(found);
    return found;
  }
}
