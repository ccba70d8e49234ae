package org.cloverfield.runtime.interp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.runtime.variable.VarTrace;
import org.jspecify.annotations.Nullable;

/**
 * Knows which namespace variables may run scripts when they are used, by their simple names. A
 * procedure that uses only the others runs no trace, so a generator may call it.
 */
public final class VariableWatch {
  private final Set<String> watchedNames = new HashSet<>();
  private final Map<String, Assumption> assumptions = new HashMap<>();

  private boolean seenLocalTrace;

  VariableWatch() {}

  /** Whether any procedure's variable has ever been traced. */
  boolean hasSeenLocalTrace() {
    return seenLocalTrace;
  }

  /** Adds a trace to a variable or element, creating it with no value if need be. */
  public void addTrace(Place place, VarTrace trace) {
    Var traced =
        place instanceof ElementPlace element
            ? element.obtain("trace")
            : place.linkTarget(Dialect.TCL).obtain("trace");
    List<VarTrace> traces = new ArrayList<>(traced.traces());
    traces.addFirst(trace);
    traced.setTraces(traces);
    VarTable table = traced.table();
    if (table != null) {
      table.noteTrace();
    }
    Var array = table == null ? null : table.owner();
    watch(array != null ? array : traced);
  }

  /** Notes that a variable has a trace, or has become a link, which may lead to one. */
  void watch(Var variable) {
    VarTable table = variable.table();
    if (table != null && table.holder() instanceof Namespace) {
      watch(variable.name().toString());
    } else {
      seenLocalTrace = true;
    }
  }

  private void watch(String name) {
    if (watchedNames.add(name)) {
      Assumption broken = assumptions.remove(name);
      if (broken != null) {
        broken.invalidate();
      }
    }
  }

  /** The assumption that no namespace variable of this name runs scripts, or null if one may. */
  public @Nullable Assumption unwatched(String simpleName) {
    return watchedNames.contains(simpleName)
        ? null
        : assumptions.computeIfAbsent(simpleName, _ -> new Assumption());
  }
}
