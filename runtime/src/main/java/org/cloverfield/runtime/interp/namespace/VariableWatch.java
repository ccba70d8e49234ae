package org.cloverfield.runtime.interp.namespace;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.runtime.variable.VarTrace;

/** Adds traces to variables, and notes whether a procedure's frame need look for any as it ends. */
public final class VariableWatch {

  private final Interp interp;

  public VariableWatch(Interp interp) {
    this.interp = interp;
  }

  /** Adds a trace to a variable or element, creating it with no value if need be. */
  public void addTrace(Place place, VarTrace trace) {
    if (place instanceof Var link
        && link.isLink()
        && link.actual().table() instanceof VarTable home
        && home.isDestroyed()) {
      return; // Nothing can ever use that variable again.
    }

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
    interp.hasSeenLocalTrace |= !Variables.isInNamespace(traced);
  }
}
