package org.cloverfield.stdlib.event;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The errors of one interpreter's callbacks, which go to its handler when the loop is idle. */
public final class BackgroundErrors {
  private record Report(Value message, DictValue options) {}

  private final Interp interp;
  private final Deque<Report> pending = new ArrayDeque<>();
  private @Nullable Consumer<Value> lastResort;
  private Value handler = ListValue.ofStrings("::tcl::Bgerror");

  private BackgroundErrors(Interp interp) {
    this.interp = interp;
  }

  public static BackgroundErrors of(Interp interp) {
    return interp.service(BackgroundErrors.class, BackgroundErrors::new);
  }

  /**
   * Has the default handler give this the message when {@code bgerror} fails, and write nothing.
   */
  public void setLastResort(Consumer<Value> action) {
    lastResort = action;
  }

  @Nullable Consumer<Value> lastResort() {
    return lastResort;
  }

  /** The command prefix that is given a message and return options. */
  public Value handler() {
    return handler;
  }

  public void setHandler(Value prefix) {
    if (!isCommandPrefix(prefix)) {
      throw new ScriptError(
          "cmdPrefix must be list of length >= 1", "TCL", "OPERATION", "INTERP", "BGERRORFORMAT");
    }
    handler = Aggregate.share(prefix);
  }

  private static boolean isCommandPrefix(Value prefix) {
    try {
      return prefix.asList().size() > 0;
    } catch (ScriptError notAList) {
      return false;
    }
  }

  /**
   * Runs a callback at top level, and says whether it ended well.
   *
   * @param note a line for the trace of its error, or the empty string
   */
  public static boolean runCallback(Interp interp, Value script, Dialect dialect, String note) {
    Dialect before = interp.switchDialect(dialect);
    try {
      interp.evaluateGlobally(script);
      return true;
    } catch (Unwind ending) {
      if (ending instanceof ScriptError error && !note.isEmpty()) {
        error.addTrace("\n    " + note);
      }
      of(interp).report(ending);
      return false;
    } finally {
      interp.switchDialect(before);
    }
  }

  public void report(Unwind ending) {
    if (ending instanceof ScriptError error) {
      interp.recordError(error);
    }
    if (pending.isEmpty()) {
      EventLoop.of(interp).whenIdle(this::deliver);
    }
    pending.add(new Report(ending.result(), ending.options()));
  }

  private void deliver() {
    while (!pending.isEmpty() && !interp.isClosed()) {
      // It stays in the queue meanwhile, so that a handler that runs events is not entered again.
      Report report = pending.element();
      try {
        interp.evaluateGlobally(
            handler.asList().append(report.message()).append(report.options()).shared());
      } catch (ScriptError error) {
        complain(interp, "error in background error handler:\n" + error.errorInfo());
      } catch (ControlFlow flow) {
        if (flow.code() == Unwind.BREAK) {
          pending.clear();
        }
      }
      pending.poll();
    }
  }

  /** Writes to the family's standard error, whatever the script has done to {@code puts}. */
  static void complain(Interp interp, String text) {
    try {
      interp.root().invoke(Text.of("::tcl::chan::puts"), Text.of("stderr"), Text.of(text));
    } catch (ScriptError nowhereToWrite) {
      // The script has closed stderr.
    }
  }
}
