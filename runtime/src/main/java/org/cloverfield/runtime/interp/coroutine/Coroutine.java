package org.cloverfield.runtime.interp.coroutine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.cloverfield.runtime.fiber.Fiber;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A command that goes on with a suspended call each time that it is invoked. It starts as a {@link
 * Generator}, and moves to a {@link Fiber} for good if it has to.
 */
public final class Coroutine extends Dispatcher {
  private final Interp interp;
  private final Value[] command;
  private final Generator generator;
  private @Nullable Fiber fiber;
  private @Nullable CommandEntry entry;
  private @Nullable Coroutine resumer;
  private @Nullable Registers resumerRegisters;

  /** What passes to and from the fiber: the resumer's argument, and then the value yielded. */
  private Value transfer = Text.EMPTY;

  private @Nullable Throwable failure;
  private @Nullable HandOver handOver;
  private @Nullable Deque<Value[]> injected;
  private boolean takesAnyArguments;
  private boolean active;
  private boolean finished;
  private boolean deleted;

  /** A command that is to be called in a scope. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record HandOver(Scope scope, Value[] command) {}

  private Coroutine(Interp interp, Value[] command) {
    this.interp = interp;
    this.command = command;
    this.generator = new Generator(interp);
  }

  /** Defines a coroutine, and runs its command up to the first yield. */
  public static Value start(Interp interp, Namespace holder, String name, Value[] words) {
    Coroutine coroutine = new Coroutine(interp, words);
    holder.define(name, coroutine);
    return interp.pending.settle(coroutine.take(interp.scope(), Text.EMPTY));
  }

  /** A coroutine that has no command, and waits for {@link #nextYield} to start it. */
  public static Coroutine unnamed(Interp interp, Value[] words) {
    return new Coroutine(interp, words);
  }

  /**
   * Runs up to the next yield and gives its value, or null at the end. The first turn finds the
   * command.
   */
  public @Nullable Value nextYield(Scope scope) {
    Value yielded = interp.pending.settle(take(generator.base == 0 ? scope : null, Text.EMPTY));
    return finished ? null : yielded;
  }

  /** The full name, or the empty string once the command is deleted. */
  public String name() {
    return entry == null || deleted ? "" : entry.fullName();
  }

  /** How it is suspended, {@code yield} or {@code yieldto}, or else {@code active}. */
  public String state() {
    return active ? "active" : takesAnyArguments ? "yieldto" : "yield";
  }

  /** Has a suspended coroutine run a command when it is resumed. Its result is the yield's. */
  public void inject(Value[] words) {
    injected = injected != null ? injected : new ArrayDeque<>();
    injected.push(words);
  }

  /** Runs an action in which a yield is an error, as a debugger's must be. */
  public Value withoutYielding(Supplier<Value> action) {
    Fiber own = fiber;
    fiber = null;
    try {
      return action.get();
    } finally {
      fiber = own;
    }
  }

  /** While it is active, the coroutine that resumed it, if any. */
  public @Nullable Coroutine resumer() {
    return resumer;
  }

  /** While it is active, the innermost code that its resumer is running. */
  public @Nullable Registers resumerRegisters() {
    return resumerRegisters;
  }

  @Override
  public void placed(CommandEntry place) {
    entry = place;
  }

  @Override
  public @Nullable Value dispatch(
      Interp caller, Value[] words, @Nullable InlineCache cache, @Nullable Generator outer) {
    if (active || takesAnyArguments || words.length > 2) {
      return take(null, unusualArguments(words));
    }
    return take(null, words.length == 2 ? words[1] : Text.EMPTY);
  }

  private Value unusualArguments(Value[] words) {
    if (active) {
      throw new ScriptError(
          "coroutine \"" + words[0] + "\" is already running", "TCL", "COROUTINE", "BUSY");
    }
    if (!takesAnyArguments) {
      throw Usage.wrongArguments(words, 1, "?arg?");
    }
    return ListValue.of(Values.slice(words, 1, words.length)).builtIn(interp.dialect());
  }

  /**
   * Takes a turn: the first, given where to find the command, or a later one, given the argument.
   */
  private @Nullable Value take(@Nullable Scope first, Value argument) {
    Value result = switchIn(first, argument);
    return finished || deleted || handOver != null ? conclude(result) : result;
  }

  private Value switchIn(@Nullable Scope first, Value argument) {
    Interp host = interp;
    Frame callerFrame = host.frame;
    Dialect callerDialect = host.dialect();
    int callerDepth = host.depth;
    generator.base = host.deeper(callerDepth);
    resumer = host.coroutine;
    resumerRegisters = host.running;
    host.coroutine = this;
    active = true;
    try {
      if (first != null || fiber != null || injected != null || deleted) {
        return takeUnusualTurn(first, argument);
      }
      Value returned = generator.resume(argument);
      return hasYielded(returned) ? generator.yielded : afterGenerator(returned);
    } catch (Throwable ending) {
      return fail(ending);
    } finally {
      active = false;
      host.coroutine = resumer;
      host.running = resumerRegisters;
      host.frame = callerFrame;
      host.depth = callerDepth;
      host.switchDialect(callerDialect);
    }
  }

  private boolean hasYielded(@Nullable Value returned) {
    return returned == Pause.PAUSED && generator.reason() == Pause.YIELDED;
  }

  private Value fail(Throwable ending) {
    failure = ending;
    finished = true;
    generator.abandon();
    return Text.EMPTY;
  }

  private Value takeUnusualTurn(@Nullable Scope first, Value argument) {
    transfer = argument;
    if (fiber != null) {
      fiber.resume();
      return transfer;
    }
    if (first != null) {
      return begin(first);
    }
    if (!deleted) {
      return moveToFiber(() -> generator.finish(this::runInjected));
    }
    finished = true;
    generator.abandon();
    return Text.EMPTY;
  }

  private Value begin(Scope scope) {
    interp.frame = interp.globalFrame();
    interp.running = null;
    interp.depth = generator.base;
    Command found = scope.resolve(command[0]);
    if (found == null) {
      return moveToFiber(() -> scope.invoke(command));
    }
    Value returned;
    try {
      returned = found.dispatch(interp, command, null, generator);
    } catch (Pause needsStack) {
      return moveToFiber(() -> scope.invoke(command));
    }
    return hasYielded(returned) ? generator.yielded : afterGenerator(returned);
  }

  /** Goes on from a generator that has ended, or that has paused for want of a stack. */
  private Value afterGenerator(@Nullable Value returned) {
    if (returned == null) {
      return interp.pending.isTailcall()
          ? moveToFiber(() -> null)
          : fail(interp.pending.takeEnding());
    }
    if (returned != Pause.PAUSED) {
      finished = true;
      return returned;
    }
    boolean tailcall = generator.reason() == Pause.TAILCALL_NEEDS_STACK;
    return moveToFiber(() -> generator.finish(() -> tailcall ? interp.pending.settle(null) : null));
  }

  /** Runs the rest, which returns as {@link #dispatch} does, up to its first yield. */
  private Value moveToFiber(Supplier<@Nullable Value> rest) {
    Checkpoint.Overseer overseer = Checkpoint.overseer();
    Runnable task =
        () -> {
          try {
            Checkpoint.switchOverseer(overseer); // The fiber may be a thread of its own.
            transfer = interp.pending.settle(rest.get());
            finished = true;
          } catch (Throwable ending) {
            transfer = fail(ending);
          }
        };
    Fiber own = Fiber.of(task, !interp.root().changesThreads);
    fiber = own;
    own.resume();
    return transfer;
  }

  private Value runInjected() {
    while (injected != null) {
      Value[] words = injected.pop();
      injected = injected.isEmpty() ? null : injected;
      transfer = interp.invoke(words);
    }
    return transfer;
  }

  /** Ends a turn in which the coroutine did more than yield. */
  private @Nullable Value conclude(Value result) {
    HandOver next = handOver;
    Throwable ending = failure;
    handOver = null;
    if (deleted) {
      unwind();
    } else if (finished && entry != null) {
      entry.delete();
    }
    if (ending instanceof ScriptError error) {
      error.logCommand(ListValue.of(command).toString(), 1, interp.dialect());
    }
    if (ending instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (ending instanceof Error error) {
      throw error;
    }
    return next == null ? result : interp.pending.leave(next.scope(), next.command());
  }

  @Override
  public void deleted(Interp owner) {
    deleted = true;
    if (!active && generator.base > 0) {
      unwind();
    }
  }

  /** Leaves the suspended frames, so that their unset traces run and a thread can end. */
  private void unwind() {
    int depth = interp.depth;
    interp.depth = 0;
    try {
      while (!finished) {
        switchIn(null, Text.EMPTY);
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
  public Value suspendTo(Scope scope, Value[] words) {
    takesAnyArguments = true;
    handOver = new HandOver(scope, words);
    return switchOut();
  }

  private Value switchOut() {
    Frame frame = interp.frame;
    Registers running = interp.running;
    Dialect dialect = interp.dialect();
    int ownDepth = Math.max(0, interp.depth - generator.base);
    if (fiber == null || !fiber.suspend()) {
      handOver = null;
      takesAnyArguments = false;
      throw new ScriptError("cannot yield: C stack busy", "TCL", "COROUTINE", "CANT_YIELD");
    }
    interp.frame = frame;
    interp.running = running;
    interp.depth = generator.base + ownDepth;
    interp.switchDialect(dialect);
    if (deleted) {
      throw new ScriptError("coroutine deleted", "TCL", "COROUTINE", "DELETED").catchable(false);
    }
    return runInjected();
  }

  /** The running coroutine, or the error for a command that needs one. */
  public static Coroutine running(Interp interp, String command) {
    if (interp.coroutine == null) {
      throw new ScriptError(
          command + " can only be called in a coroutine", "TCL", "COROUTINE", "ILLEGAL_YIELD");
    }
    return interp.coroutine;
  }
}
