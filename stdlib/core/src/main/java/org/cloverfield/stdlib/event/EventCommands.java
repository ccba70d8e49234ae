package org.cloverfield.stdlib.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTrace;
import org.jspecify.annotations.Nullable;

/** The commands that run the event loop, and the default handler of background errors. */
@Safe
final class EventCommands {
  private static final class Change implements VarTrace {
    boolean seen;

    @Override
    public int operations() {
      return WRITE | UNSET;
    }

    @Override
    public void fire(Value name, @Nullable Value key, int operation) {
      seen = true;
    }
  }

  private EventCommands() {}

  @Builtin(
      name = "vwait",
      usage = "name",
      summary = "Handles events until a variable is written.",
      example = "after idle {set done yes}; vwait done; set done => yes",
      roles = "WRITE VALUE*")
  static void vwait(Interp interp, Value name) {
    Place place = Variables.place(interp.globalFrame(), name);
    Change change = new Change();
    interp.variableWatch().addTrace(place, change);
    Var traced = place.linkTarget(Dialect.TCL).actual();
    try {
      EventLoop loop = EventLoop.of(interp);
      while (!change.seen) {
        if (!loop.runOne(interp, true)) {
          throw new ScriptError(
              "can't wait for variable \"" + name + "\": would wait forever",
              "TCL",
              "EVENT",
              "NO_SOURCES");
        }
      }
    } finally {
      List<VarTrace> others = new ArrayList<>(traced.traces());
      if (others.remove(change)) {
        traced.setTraces(others);
      }
    }
  }

  @Builtin(
      name = "update",
      usage = "?idletasks?",
      summary = "Handles the events that are ready.",
      example = "after idle {set done yes}; update; set done => yes",
      options = "idletasks: Runs only the scripts of after idle.")
  static void update(Interp interp, @Nullable Value option) {
    EventLoop loop = EventLoop.of(interp);
    if (option != null) {
      Usage.option(option, "option", "idletasks");
    }
    boolean busy = true;
    while (busy) {
      busy = option == null ? loop.runOne(interp, false) : loop.runIdleTasks();
    }
  }

  @Builtin(name = "::tcl::Bgerror", usage = "msg options")
  static void handleBackgroundError(Interp interp, Value message, DictValue options) {
    int code = required(options, "-level") != 0 ? Unwind.RETURN : required(options, "-code");
    if (code == Unwind.OK) {
      return;
    }
    ScriptError error = ScriptError.fromOptions(message, options);
    if (code != Unwind.ERROR) {
      error = ControlFlow.of(code).unhandled();
    }
    interp.recordError(error);
    try {
      interp.evaluateGlobally(ListValue.of(Text.of("bgerror"), error.result()));
    } catch (ScriptError failure) {
      Consumer<Value> lastResort = BackgroundErrors.of(interp).lastResort();
      if (lastResort != null) {
        interp.recordError(error);
        lastResort.accept(error.result());
        return;
      }
      if (BrokenPipe.is(error) && interp.global().command("bgerror") == null) {
        throw new ExitRequest(BrokenPipe.STATUS);
      }
      BackgroundErrors.complain(
          interp,
          interp.global().command("bgerror") == null
              ? error.errorInfo()
              : "bgerror failed to handle background error.\n    Original error: "
                  + error.getMessage()
                  + "\n    Error in bgerror: "
                  + failure.getMessage());
    }
  }

  private static int required(DictValue options, String name) {
    Value value = options.get(name);
    if (value == null) {
      throw new ScriptError("missing return option \"" + name + "\"", "TCL", "ARGUMENT", "MISSING");
    }
    return value.asInt();
  }
}
