package org.cloverfield.runtime.interp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Supplier;
import org.cloverfield.runtime.fiber.Fiber;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A command that goes on with a suspended call each time that it is invoked.
 *
 * <p>A procedure that yields from its own body starts as a <em>generator</em>: it runs on its
 * resumer's stack, and a yield just leaves its frame where it is. The first time that it calls
 * something that might yield from deeper down, it moves to a {@link Fiber} for good.
 */
public final class Coroutine extends Command {
  private final Interp interp;
  private @Nullable Fiber fiber;
  private @Nullable Generator generator;
  private @Nullable Stop stopped;
  private @Nullable CommandEntry entry;

  // The interpreter's state for whichever side is not running.
  private Frame frame;
  private @Nullable Registers running;
  private Dialect dialect;
  private int ownDepth;
  private @Nullable Coroutine resumer;

  private Value transfer = Text.EMPTY;
  private @Nullable Throwable failure;
  private @Nullable HandOver handOver;
  private @Nullable Deque<Value[]> injected;
  private boolean takesAnyArguments;
  private boolean active;
  private boolean finished;
  private boolean deleted;

  private record Generator(Body body, Frame frame) {}

  /** What a generator's body has returned, that {@link #step} has yet to deal with. */
  private record Stop(@Nullable Value returned) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record HandOver(Scope scope, Value[] command) {}

  private Coroutine(Interp interp) {
    this.interp = interp;
    this.frame = interp.globalFrame();
    this.dialect = interp.dialect();
  }

  /** Defines a coroutine, and runs its command up to the first yield. */
  public static Value start(Interp interp, Namespace holder, String name, Value[] words) {
    Coroutine coroutine = new Coroutine(interp);
    holder.define(name, coroutine);
    coroutine.prepare(interp.scope(), words);
    Value result = coroutine.resume(Text.EMPTY);
    return result != null ? result : interp.finishTailcalls();
  }

  private void prepare(Scope scope, Value[] words) {
    if (scope.resolve(words[0]) instanceof Procedure procedure
        && procedure.lambda().accepts(words.length - 1)) {
      Lambda lambda = procedure.lambda();
      Body body = lambda.body(procedure.namespace());
      if (body.isGenerator()) {
        Frame own = lambda.newFrame(interp.globalFrame(), body, words, 1, procedure);
        own.generator = this;
        generator = new Generator(body, own);
        return;
      }
    }
    moveToFiber(() -> scope.invoke(words));
  }

  private void moveToFiber(Supplier<Value> rest) {
    generator = null;
    Checkpoint.Overseer overseer = Checkpoint.overseer();
    fiber =
        Fiber.of(
            () -> {
              try {
                Checkpoint.switchOverseer(overseer); // The fiber may be a thread of its own.
                transfer = rest.get();
              } catch (Throwable ending) {
                failure = ending;
              }
              finished = true;
            },
            !interp.root().changesThreads);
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
  public void inject(Value[] command) {
    injected = injected != null ? injected : new ArrayDeque<>();
    injected.push(command);
  }

  /** While it is active, the coroutine that resumed it, if any. */
  public @Nullable Coroutine resumer() {
    return resumer;
  }

  /** While it is active, the innermost code that its resumer is running. */
  public @Nullable Registers resumerRegisters() {
    return running;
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
    if (active) {
      throw new ScriptError(
          "coroutine \"" + words[0] + "\" is already running", "TCL", "COROUTINE", "BUSY");
    }
    if (takesAnyArguments) {
      return resume(ListValue.of(Arrays.copyOfRange(words, 1, words.length)).builtIn(dialect));
    }
    if (words.length > 2) {
      throw Usage.wrongArguments(words, 1, "?arg?");
    }
    Value argument = words.length == 2 ? words[1] : Text.EMPTY;
    return generator != null && injected == null
        ? resumeGenerator(generator, argument)
        : resume(argument);
  }

  /** Does what {@link #resume} does, with the least work for a generator that yields again. */
  private @Nullable Value resumeGenerator(Generator own, Value argument) {
    Interp host = interp;
    Frame callerFrame = host.frame;
    int callerDepth = host.depth;
    host.depth = host.deeper(callerDepth + 1);
    Dialect callerDialect = host.switchDialect(own.body().scope().dialect());
    active = true;
    resumer = host.coroutine;
    running = host.running;
    host.coroutine = this;
    host.frame = own.frame();
    host.running = own.frame();
    Value result = Text.EMPTY;
    try {
      result = own.body().resume(host, own.frame(), argument);
    } catch (RuntimeException | VirtualMachineError ending) {
      failure = ending;
    } finally {
      active = false;
      host.coroutine = resumer;
      host.frame = callerFrame;
      host.running = running;
      host.depth = callerDepth;
      host.switchDialect(callerDialect);
    }
    if (result == Pause.PAUSED && own.frame().failure == Pause.YIELDED && !deleted) {
      return transfer;
    }
    stopped = new Stop(result);
    return resume(transfer);
  }

  private @Nullable Value resume(Value argument) {
    transfer = argument;
    switchIn();
    Value result = transfer;
    HandOver next = handOver;
    if (finished || deleted) {
      end();
    }
    if (next == null) {
      return result;
    }
    handOver = null;
    return interp.postTailcall(next.scope(), next.command());
  }

  private void switchIn() {
    int callerDepth = interp.enter();
    resumer = interp.coroutine;
    interp.coroutine = this;
    interp.depth += ownDepth;
    swapState();
    try {
      if (generator != null) {
        step(generator);
      }
      if (fiber != null) {
        fiber.resume();
      }
    } finally {
      swapState();
      ownDepth = Math.max(0, interp.depth - callerDepth - 1);
      interp.depth = callerDepth;
      interp.coroutine = resumer;
    }
  }

  private void swapState() {
    active = !active;
    // A generator's quick turn leaves its resumer's registers here, and has none of its own.
    running = active && generator != null ? null : running;
    frame = interp.switchFrame(frame);
    dialect = interp.switchDialect(dialect);
    Registers other = interp.running;
    interp.running = running;
    running = other;
  }

  private @Nullable Value turn(Generator own) {
    Stop stop = stopped;
    stopped = null;
    if (stop == null) {
      return injected == null ? Lambda.run(interp, own.body(), own.frame()) : Pause.PAUSED;
    }
    if (stop.returned() != Pause.PAUSED) {
      own.frame().leave();
    }
    return Lambda.finish(interp, own.body(), own.frame(), stop.returned());
  }

  private void step(Generator own) {
    if (deleted && stopped == null) {
      finished = true;
      own.frame().leave();
      return;
    }
    Value result;
    try {
      result = turn(own);
    } catch (RuntimeException | VirtualMachineError ending) {
      failure = ending;
      finished = true;
      return;
    }
    if (result == null) {
      moveToFiber(interp::finishTailcalls);
    } else if (result != Pause.PAUSED) {
      transfer = result;
      finished = true;
    } else if (own.frame().failure != Pause.YIELDED || injected != null) {
      moveToFiber(() -> finishOnFiber(own));
    }
  }

  private Value finishOnFiber(Generator own) {
    own.frame().generator = null;
    Frame outside = interp.switchFrame(own.frame());
    try {
      runInjected();
    } catch (Unwind ending) {
      own.frame().failure = ending;
    } finally {
      interp.switchFrame(outside);
    }
    Value result = Lambda.run(interp, own.body(), own.frame());
    return result != null ? result : interp.finishTailcalls();
  }

  private void runInjected() {
    while (injected != null) {
      Value[] command = injected.pop();
      injected = injected.isEmpty() ? null : injected;
      transfer = interp.invoke(command);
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
    if (!active && !finished && (fiber != null || generator != null)) {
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

  /** What passes between the two sides: the value yielded, and then the resumer's argument. */
  public Value transfer() {
    return transfer;
  }

  /** Sets the value that a generator yields as it pauses. */
  public void offer(Value value) {
    transfer = value;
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
    handOver = new HandOver(scope, command);
    return switchOut();
  }

  private Value switchOut() {
    if (fiber == null || !fiber.suspend()) {
      handOver = null;
      takesAnyArguments = false;
      throw new ScriptError("cannot yield: C stack busy", "TCL", "COROUTINE", "CANT_YIELD");
    }
    if (deleted) {
      throw new ScriptError("coroutine deleted", "TCL", "COROUTINE", "DELETED").catchable(false);
    }
    runInjected();
    return transfer;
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
