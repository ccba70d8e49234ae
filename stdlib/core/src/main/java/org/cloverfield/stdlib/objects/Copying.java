package org.cloverfield.stdlib.objects;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/** {@code oo::copy}. */
final class Copying {
  private Copying() {}

  @Safe
  @Builtin(
      name = "::oo::copy",
      usage = "sourceName ?targetName? ?targetNamespace?",
      summary = "Copies an object.",
      example = "oo::copy [oo::object new] twin => ::twin")
  static Value copy(
      Interp interp, Value sourceName, @Nullable String name, @Nullable String namespace) {
    Instance source = Instance.named(interp, sourceName);
    if (source == source.system.classClass.object) {
      throw new ScriptError("may not clone the class of classes", "TCL", "OO", "CLONING_CLASS");
    }
    String wanted = namespace == null || namespace.isEmpty() ? null : namespace;
    if (wanted != null && interp.frame().namespace().find(wanted) != null) {
      throw new ScriptError(wanted + " refers to an existing namespace");
    }
    Instance copy =
        source.system.allocate(source.type(), name == null || name.isEmpty() ? null : name, wanted);
    Definitions own = source.ownIfAny();
    if (own != null) {
      copy.own().copyFrom(own);
    }
    if (source.asClass != null && copy.asClass != null) {
      copyClass(source.asClass, copy.asClass);
    }
    try {
      copy.send("<cloned>", source.name());
    } catch (ScriptError error) {
      copy.deleteCommand();
      throw error.addTrace("\n    (while performing post-copy callback)");
    }
    return copy.name();
  }

  private static void copyClass(ObjectClass source, ObjectClass copy) {
    copy.setSuperclasses(source.superclasses());
    copy.constructor = source.constructor == null ? null : source.constructor.copy();
    copy.destructor = source.destructor == null ? null : source.destructor.copy();
    copy.definitions.copyFrom(source.definitions);
    if (source.classMethods != null) {
      copy.classMethods = new Definitions(copy.object, true);
      copy.classMethods.copyFrom(source.classMethods);
    }
  }

  /** Copies procedures and variables, as {@code <cloned>} does by default. */
  static void copyNamespace(Namespace source, Namespace target) {
    for (CommandEntry entry : source.commands()) {
      if (entry.command() instanceof Procedure procedure) {
        Lambda lambda = procedure.lambda();
        Lambda copy =
            new Lambda(ScriptMethod.parametersOf(lambda), lambda.script(), lambda.dialect());
        target.define(entry.name(), new Procedure(copy, target));
      }
    }
    for (Var variable : source.variables().variables()) {
      Var copy = target.variables().slot(variable.name());
      VarTable elements = variable.elements();
      if (elements == null) {
        copyValue(variable, copy);
        continue;
      }
      copy.ensureArray("set");
      for (Var element : elements.variables()) {
        copyValue(variable.element(element.name()), copy.element(element.name()));
      }
    }
  }

  private static void copyValue(Place from, Place to) {
    Value value = from.peekOrNull(Dialect.TCL);
    if (value != null) {
      to.store(Dialect.TCL, Aggregate.share(value));
    }
  }
}
