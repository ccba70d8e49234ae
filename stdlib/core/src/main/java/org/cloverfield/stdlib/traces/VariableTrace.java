package org.cloverfield.stdlib.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTrace;
import org.jspecify.annotations.Nullable;

/** A script's trace on a variable. */
final class VariableTrace implements VarTrace {
  /** In the order of their bits in {@link VarTrace}. */
  private static final List<String> NAMES = List.of("read", "write", "unset", "array");

  private final Set<String> names;
  private final int operations;
  private final Callback callback;
  private final boolean oldStyle;

  private VariableTrace(Set<String> names, Callback callback, boolean oldStyle) {
    int bits = 0;
    for (String name : names) {
      bits |= 1 << NAMES.indexOf(name);
    }
    this.names = names;
    this.operations = bits;
    this.callback = callback;
    this.oldStyle = oldStyle;
  }

  static void add(
      Interp interp, Value name, Set<String> operations, Callback callback, boolean oldStyle) {
    interp
        .variableWatch()
        .addTrace(
            Variables.place(interp.frame(), name),
            new VariableTrace(operations, callback, oldStyle));
  }

  private static @Nullable Var find(Interp interp, Value name) {
    Place place = Variables.place(interp.frame(), name);
    if (place instanceof ElementPlace element) {
      return element.find();
    }
    return place instanceof Var whole ? whole.actual() : null;
  }

  static void remove(Interp interp, Value name, Set<String> operations, Value script) {
    Var variable = find(interp, name);
    if (variable == null) {
      return;
    }
    for (VarTrace trace : variable.traces()) {
      if (trace instanceof VariableTrace own
          && own.names.equals(operations)
          && own.callback.script().sameText(script)) {
        List<VarTrace> others = new ArrayList<>(variable.traces());
        others.remove(trace);
        variable.setTraces(others);
        return;
      }
    }
  }

  static ListValue describe(Interp interp, Value name, boolean oldStyle) {
    Var variable = find(interp, name);
    ListValue.Builder all = new ListValue.Builder();
    for (VarTrace trace : variable == null ? List.<VarTrace>of() : variable.traces()) {
      if (trace instanceof VariableTrace own) {
        all.add(
            oldStyle
                ? ListValue.of(Text.of(own.letters()), own.callback.script())
                : TraceCommands.describe(
                    own.names, own.callback, "array", "read", "write", "unset"));
      }
    }
    return all.build();
  }

  private String letters() {
    StringBuilder letters = new StringBuilder();
    for (String name : NAMES) {
      letters.append(name, 0, names.contains(name) ? 1 : 0);
    }
    return letters.toString();
  }

  @Override
  public int operations() {
    return operations;
  }

  @Override
  public void fire(Value name, @Nullable Value key, int operation) {
    String word = NAMES.get(Integer.numberOfTrailingZeros(operation));
    try {
      callback.run(
          name, key == null ? Text.EMPTY : key, Text.of(oldStyle ? word.substring(0, 1) : word));
    } catch (ControlFlow flow) {
      throw new ScriptError(flow.result(), Text.of("NONE"));
    }
  }
}
