package org.cloverfield.stdlib.thread;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;
import org.cloverfield.stdlib.task.Parcel;

/** How a {@link Job} ended. */
record Reply(int code, Parcel result, String errorInfo, String errorCode) {
  static final Reply EMPTY = of(Text.EMPTY);

  static Reply of(Value result) {
    return new Reply(Unwind.OK, Job.pack(result), "", "");
  }

  static Reply of(ScriptError error) {
    return new Reply(
        Unwind.ERROR, Job.pack(error.result()), error.errorInfo(), error.errorCode().toString());
  }

  static Reply died() {
    return of(new ScriptError("target thread died"));
  }

  boolean isError() {
    return code == Unwind.ERROR;
  }

  private ScriptError error(Interp interp) {
    DictValue options =
        DictValue.EMPTY.put("-errorinfo", Text.of(errorInfo)).put("-errorcode", Text.of(errorCode));
    return ScriptError.fromOptions(result.open(interp), options.shared()).nextCommand();
  }

  /** Ends the running command as the job ended. */
  Value deliver(Interp interp) {
    return switch (code) {
      case Unwind.OK -> result.open(interp);
      case Unwind.ERROR -> throw error(interp);
      case Unwind.RETURN ->
          throw new ControlFlow(Unwind.OK, 1, result.open(interp), DictValue.EMPTY);
      default -> throw new ControlFlow(code, 0, result.open(interp), DictValue.EMPTY);
    };
  }

  /** Does as {@code catch} does. */
  Value storeIn(Interp interp, Variable variable) {
    if (isError()) {
      interp.recordError(error(interp));
    }
    variable.set(result.open(interp));
    return Int.of(code);
  }
}
