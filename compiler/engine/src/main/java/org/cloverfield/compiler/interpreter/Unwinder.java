package org.cloverfield.compiler.interpreter;

import java.util.Objects;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Ending;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;

/** Takes what an instruction threw to the loop or handler around it, building an error's trace. */
public final class Unwinder {
  private Unwinder() {}

  /**
   * Moves the registers' {@code pc} to a handler for their {@code failure}, and says so. If there
   * is none, it leaves the failure there as the {@link Unwind} that the program ends with.
   */
  public static boolean route(Interp interp, Program program, Registers registers) {
    Unwind ending = asEnding(Objects.requireNonNull(registers.failure));
    registers.failure = null;
    if (ending instanceof ScriptError error && error.hasEmptyStack()) {
      error.inheritLine(program.lastCaughtLine);
    }
    if (ending instanceof ScriptError error && interp.root().debugger != null) {
      interp.root().debugger.failing(interp, error);
    }
    Instruction failed = program.code[registers.pc];
    failed.failed = true;
    // An error that is only being passed on has quoted its command already.
    boolean quoted = failed.op == Op.RESUME || failed.op == Op.SUBSTITUTION;
    for (Context context = failed.context; context != null; context = context.outer()) {
      if (ending instanceof ControlFlow flow && isOutermost(interp, registers, context)) {
        ending = atTopLevel(flow);
      }
      if (ending instanceof ScriptError error) {
        quoted = describe(program, registers, context, error, quoted);
      }
      Label target = null;
      if (context instanceof Context.InLoop loop) {
        target =
            ending.code() == Unwind.BREAK
                ? loop.onBreak()
                : ending.code() == Unwind.CONTINUE ? loop.onContinue() : null;
      } else if (context instanceof Context.InCatch handler && isCaught(interp, ending)) {
        if (ending instanceof ScriptError error) {
          listCatcher(registers, error);
        }
        registers.slots[program.register(handler.temporary())] = Ending.of(ending);
        target = handler.handler();
        failed.caught = true;
        program.lastCaughtLine = ending instanceof ScriptError error ? error.line() : 1;
      }
      if (target != null) {
        registers.pc = target.pc;
        program.code[target.pc].reached = true;
        return true;
      }
    }
    registers.failure = ending;
    return false;
  }

  /**
   * Whether {@link #route} is sure to take a failure to the innermost handler, and to run no
   * script.
   */
  public static boolean goesToHandler(Interp interp, Instruction failed, Throwable failure) {
    if (failure instanceof ScriptError error) {
      return error.isCatchable() && !interp.tracesErrors();
    }
    if (!(failure instanceof ControlFlow flow)) {
      return false;
    }
    Context context = failed.context;
    while (context != null
        && !(context instanceof Context.InCatch || context instanceof Context.InLoop)) {
      context = context.outer();
    }
    return context instanceof Context.InCatch
        || (flow.code() != Unwind.BREAK && flow.code() != Unwind.CONTINUE);
  }

  private static boolean isCaught(Interp interp, Unwind ending) {
    if (ending instanceof ScriptError error) {
      if (!error.isCatchable()) {
        return false;
      }
      interp.recordError(error);
    }
    return true;
  }

  /** Ends the error's stack with the call or the {@code uplevel} in which it is caught. */
  private static void listCatcher(Registers registers, ScriptError error) {
    Frame frame = registers.frame();
    Registers procedure = registers;
    while (procedure != null && !(procedure instanceof Frame)) {
      procedure = procedure.outer;
    }
    int distance = 0;
    Frame above = procedure == null ? null : procedure.frame();
    for (; above != null && above != frame; above = above.caller()) {
      distance++;
    }
    if (above != null && distance > 0) {
      error.listLevel("UP", Int.of(distance));
    } else if (frame.level() > 0) {
      error.listLevel("CALL", frame.words());
    }
  }

  /** Adds to the trace, and says whether the commands further out can go unquoted. */
  private static boolean describe(
      Program program, Registers registers, Context context, ScriptError error, boolean quoted) {
    if (context instanceof Context.InCommand command) {
      if (!quoted || command.alwaysQuoted()) {
        CharSequence text = registers.spell(command.text());
        if (error.isFreshlyAboutNull()) {
          error.setNullPart(NullFinder.find(program, registers, text.toString()));
        }
        error.locate(command.origin(), text);
        error.startStack(text);
        error.logCommand(
            text,
            command.origin().linesBelow(scriptStart(program, command)) + 1,
            program.dialect());
      }
      return true;
    }
    if (context instanceof Context.InBody body) {
      if (!body.note().isEmpty()) {
        error.addTrace(
            "\n    (" + body.note() + (body.numbered() ? " line " + error.line() : "") + ")");
      }
      return false;
    }
    return quoted;
  }

  private static Origin scriptStart(Program program, Context inner) {
    for (Context context = inner; context != null; context = context.outer()) {
      if (context instanceof Context.InBody body) {
        return Objects.requireNonNullElse(body.start(), program.origin);
      }
    }
    return program.origin;
  }

  /** No Java exception reaches a script as anything but an error. */
  private static Unwind asEnding(Throwable failure) {
    if (failure instanceof Unwind ending) {
      return ending;
    }
    if (failure instanceof ExitRequest exit) {
      throw exit;
    }
    return ScriptErrors.from(failure);
  }

  /**
   * Whether this is a command at the top of the main file, beyond which nothing handles anything.
   */
  private static boolean isOutermost(Interp interp, Registers registers, Context context) {
    return context instanceof Context.InCommand command
        && command.alwaysQuoted()
        && command.outer() == null
        && registers.outer == null
        && interp.coroutine() == null;
  }

  private static Unwind atTopLevel(ControlFlow flow) {
    try {
      flow.leaveLevel();
      return flow;
    } catch (ControlFlow left) {
      return left.unhandled();
    } catch (ScriptError error) {
      return flow.options().get("-errorinfo") == null ? error : error.skipCommand();
    }
  }
}
