package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;

/** One namespace's variables, as any thread may set them again. */
final class VariableImage {
  /** The full names of those that cannot cross. */
  final List<String> lost = new ArrayList<>();

  private final Map<String, Captured> values = new LinkedHashMap<>();
  private final List<String> declared = new ArrayList<>();

  VariableImage(Namespace namespace) {
    for (Var variable : variablesOf(namespace)) {
      String name = variable.name().toString();
      if (!variable.isLink() && Captured.orNull(variable) instanceof Captured copy) {
        values.put(name, copy);
      } else if (variable.isLink() || variable.isDefined()) {
        lost.add(namespace.qualify(name));
      } else if (variable.isDeclared()) {
        declared.add(name);
      }
    }
  }

  private static List<Var> variablesOf(Namespace namespace) {
    return namespace.parent() == null ? List.of() : namespace.variables().variables();
  }

  /** All that an image depends on. A value that is shared is never changed in place. */
  static List<Object> witnesses(Namespace namespace) {
    List<Object> all = new ArrayList<>();
    for (Var variable : variablesOf(namespace)) {
      witness(variable, all);
      if (!variable.isLink() && variable.elements() instanceof VarTable elements) {
        all.add(elements);
        elements.variables().forEach(element -> witness(element, all));
      }
    }
    return all;
  }

  private static void witness(Var variable, List<Object> all) {
    all.add(variable);
    if (!variable.isLink()
        && variable.elements() == null
        && variable.peekQuietly(Dialect.TCL) instanceof Value value) {
      all.add(Aggregate.share(value));
    }
  }

  void defineIn(Namespace holder) {
    declared.forEach(name -> holder.variables().obtain(Text.of(name)).declare());
    values.forEach((name, value) -> restore(holder, name, value));
  }

  /** A package has set its variables afresh, but the program may have configured it since. */
  private static void restore(Namespace namespace, String name, Captured value) {
    Var variable = namespace.variables().obtain(Text.of(name));
    boolean alike = (variable.elements() != null) == value.isArray();
    if (!variable.isLink()
        && !variable.isConstant()
        && !variable.mayRunScripts()
        && (alike || !variable.isDefined())) {
      value.storeIn(namespace.interp(), variable);
    }
  }
}
