package org.cloverfield.stdlib.task;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/** The contents of a variable or an array, on their way to a task. */
record Captured(Parcel contents, boolean isArray) {
  /** Copies a variable, or throws if it cannot cross. Null if it has no value. No trace runs. */
  static @Nullable Captured of(Var variable, String what) {
    VarTable elements = variable.elements();
    if (elements == null) {
      Value value = variable.peekQuietly(Dialect.TCL);
      return value == null ? null : new Captured(Parcel.of(value, what), false);
    }
    ListValue.Builder pairs = new ListValue.Builder();
    for (Var element : elements.variables()) {
      if (element.peekQuietly(Dialect.TCL) instanceof Value value) {
        pairs.add(element.name()).add(value);
      }
    }
    return new Captured(Parcel.of(pairs.build(), what), true);
  }

  /** As {@link #of}, but null too if it cannot cross. */
  static @Nullable Captured orNull(Var variable) {
    try {
      return of(variable, "it");
    } catch (ScriptError refused) {
      return null;
    }
  }

  void storeIn(Interp interp, Var variable) {
    Value value = contents.open(interp);
    if (!isArray) {
      variable.store(Dialect.TCL, value);
      return;
    }
    variable.ensureArray("set");
    ListValue pairs = value.asList();
    for (int i = 0; i < pairs.size(); i += 2) {
      variable.element(pairs.get(i)).store(Dialect.TCL, pairs.get(i + 1));
    }
  }
}
