package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Variables;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * One name in a {@code variable} or {@code global} command, with the variable that it last found.
 */
public final class NamespaceLink extends Internal {
  private final Value name;
  private final boolean declares;
  private @Nullable Namespace foundFrom;
  private @Nullable Var found;

  public NamespaceLink(Value name, boolean declares) {
    this.name = name;
    this.declares = declares;
  }

  public static void link(Var local, NamespaceLink site, Namespace namespace, Dialect dialect) {
    Var target = site.found;
    if (target == null
        || site.foundFrom != namespace
        || !(site.declares ? target.isDeclared() : target.isDefined())) {
      target = site.find(namespace);
    }
    local.linkTo(target, dialect);
  }

  private Var find(Namespace namespace) {
    foundFrom = namespace;
    found =
        declares
            ? Variables.declare(namespace, name, "access")
            : (Var) Variables.placeIn(namespace.interp().global(), name, "access");
    return found;
  }

  /** For {@code variable} with a name of which only the tail is known beforehand. */
  public static void linkNamed(Var local, Value name, Namespace current, Dialect dialect) {
    local.linkTo(Variables.declare(current, name, "access"), dialect);
  }

  /** One pair of names in {@code namespace upvar}. */
  public static void linkIn(
      Var local, Value where, Value name, Namespace current, Dialect dialect) {
    local.linkTo(
        Variables.placeIn(Variables.namespaceNamed(current, where), name, "access"), dialect);
  }

  public static Value nameOf(Namespace namespace) {
    return namespace.fullNameValue();
  }

  @Override
  public String toString() {
    return (declares ? "variable " : "global ") + name;
  }
}
