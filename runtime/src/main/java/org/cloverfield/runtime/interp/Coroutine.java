package org.cloverfield.runtime.interp;

import java.util.Arrays;
import java.util.Objects;
import org.cloverfield.runtime.fiber.Fiber;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command that goes on with a suspended call each time that it is invoked. */
public final class Coroutine extends Command {
  private final Interp interp;
  private final Fiber fiber;
  private @Nullable CommandEntry entry;
  private Frame frame;
  private int ownDepth;
  private Dialect dialect;
  private Value transfer = Text.EMPTY;
  private @Nullable Throwable failure;
  private @Nullable Scope handOverScope;
  private Value @Nullable [] handOver;
  private boolean takesAnyArguments;
  private boolean running;
  private boolean finished;
  private boolean deleted;

  private Coroutine(Interp interp, Value[] words) {
    this.interp = interp;
    this.frame = interp.globalFrame();
    this.dialect = interp.dialect();
    Scope scope = interp.scope();
    this.fiber = Fiber.of(() -> runToTheEnd(scope, words));
  }

  /** Defines a coroutine, and runs its command up to the first yield. */
  public static Value start(Interp interp, Namespace holder, String name, Value[] words) {
    Coroutine coroutine = new Coroutine(interp, words);
    holder.define(name, coroutine);
    Value result = coroutine.resume(Text.EMPTY);
    return result != null ? result : interp.finishTailcalls();
  }

  private void runToTheEnd(Scope scope, Value[] words) {
    try {
      transfer = scope.invoke(words);
    } catch (Throwable ending) {
      failure = ending;
    }
    finished = true;
  }

  /** The full name, or the empty string once the command is deleted. */
  public String name() {
    return entry == null || deleted ? "" : entry.fullName();
  }

  @Override
  protected void placed(CommandEntry place) {
    entry = place;
  }

  @Override
  public Value invoke(Interp caller, Value[] words) {
    Value result = invokeInTail(caller, words);
    return result != null ? result : interp.finishTailcalls();
  }

  @Override
  public @Nullable Value invokeInTail(Interp caller, Value[] words) {
    if (running) {
      throw new ScriptError(
          "coroutine \"" + words[0] + "\" is already running", "TCL", "COROUTINE", "BUSY");
    }
    if (takesAnyArguments) {
      return resume(ListValue.of(Arrays.copyOfRange(words, 1, words.length)).builtIn(dialect));
    }
    if (words.length > 2) {
      throw Usage.wrongArguments(words, 1, "?arg?");
    }
    return resume(words.length == 2 ? words[1] : Text.EMPTY);
  }

  private @Nullable Value resume(Value argument) {
    transfer = argument;
    switchIn();
    Value result = transfer;
    Value[] command = handOver;
    if (finished || deleted) {
      end();
    }
    if (command == null) {
      return result;
    }
    handOver = null;
    return interp.postTailcall(Objects.requireNonNull(handOverScope), command);
  }

  private void switchIn() {
    int callerDepth = interp.enter();
    Coroutine outer = interp.coroutine;
    Frame callerFrame = interp.switchFrame(frame);
    Dialect callerDialect = interp.switchDialect(dialect);
    interp.coroutine = this;
    interp.depth += ownDepth;
    running = true;
    try {
      fiber.resume();
    } finally {
      running = false;
      ownDepth = Math.max(0, interp.depth - callerDepth - 1);
      interp.coroutine = outer;
      interp.depth = callerDepth;
      frame = interp.switchFrame(callerFrame);
      dialect = interp.switchDialect(callerDialect);
    }
  }

  private void end() {
    Throwable ending = failure;
    if (!deleted && entry != null) {
      entry.delete();
    } else if (!finished) {
      unwind();
    }
    if (ending instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (ending instanceof Error error) {
      throw error;
    }
  }

  @Override
  protected void deleted(Interp owner) {
    deleted = true;
    if (!running && !finished) {
      unwind();
    }
  }

  /** Leaves the suspended frames, so that their unset traces run and a thread can end. */
  private void unwind() {
    int depth = interp.depth;
    interp.depth = 0;
    try {
      while (!finished) {
        switchIn();
      }
    } finally {
      interp.depth = depth;
    }
  }

  /** Gives a value to the resumer, and returns what the next resumer passes. */
  public Value suspend(Value value) {
    takesAnyArguments = false;
    transfer = value;
    return switchOut();
  }

  /**
   * Has the resumer call a command in this one's place, and returns the next arguments as a list.
   */
  public Value suspendTo(Scope scope, Value[] command) {
    takesAnyArguments = true;
    handOverScope = scope;
    handOver = command;
    return switchOut();
  }

  private Value switchOut() {
    if (interp.coroutine != this || !fiber.suspend()) {
      handOver = null;
      throw new ScriptError("cannot yield: C stack busy", "TCL", "COROUTINE", "CANT_YIELD");
    }
    if (deleted) {
      throw new ScriptError("coroutine deleted", "TCL", "COROUTINE", "DELETED").catchable(false);
    }
    return transfer;
  }
}
