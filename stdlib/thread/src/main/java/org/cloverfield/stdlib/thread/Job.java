package org.cloverfield.stdlib.thread;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.task.Parcel;

/** A script on its way to another thread. */
record Job(Parcel script, Dialect dialect) {
  static Job of(Interp sender, Value script) {
    return new Job(pack(script), sender.dialect());
  }

  /** A value that cannot cross goes as its text, as every value does in Tcl. */
  static Parcel pack(Value value) {
    return Parcel.orNull(value) instanceof Parcel copy
        ? copy
        : Parcel.of(Text.of(value.toString()), "the text");
  }

  /** Runs it at top level. */
  Reply run(Interp interp) {
    Dialect before = interp.switchDialect(dialect);
    try {
      return Reply.of(interp.evaluateGlobally(script.open(interp)));
    } catch (ScriptError error) {
      interp.recordError(error);
      return Reply.of(error);
    } catch (ControlFlow flow) {
      return new Reply(flow.code(), pack(flow.result()), "", "");
    } finally {
      interp.switchDialect(before);
    }
  }
}
