package org.cloverfield.runtime.interp.call;

import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.coroutine.Pause;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A procedure's body or a script, ready to run. Every call of a body ends in {@link #call}. */
public abstract class Body {
  /** Code that runs on registers. */
  public abstract static class Code {
    /** Returns the result, or null after setting where the registers go on. */
    public abstract @Nullable Value run(Interp interp, Registers registers);
  }

  /**
   * A procedure that changes nothing, compiled to run with no frame. Whatever goes wrong in it, it
   * throws, and the call is made again in the usual way.
   */
  public abstract static class Function {
    /** Calls it with one value for each parameter, from the first after {@code skip}. */
    public abstract Value call(Interp interp, Value[] arguments, int skip);
  }

  private static final int[] NO_LINKS = {};

  private final Scope scope;
  private final Dialect dialect;
  private final Layout layout;
  private final int registerCount;
  private final @Nullable Lambda lambda;

  /** The number of arguments that need no default and no list, or -1 if there is no such number. */
  private final int plainCount;

  private @Nullable Code start;
  private @Nullable Function function;
  private boolean outdated;
  private List<Value> linkedNames = List.of();

  /** For each of the linked names, its slot, or -1. */
  private int[] linkSlots = NO_LINKS;

  protected Body(Scope scope, Layout layout, @Nullable Lambda lambda) {
    this.scope = scope;
    this.dialect = scope.dialect();
    this.layout = layout;
    this.registerCount = layout.registerCount();
    this.lambda = lambda;
    this.plainCount = lambda == null || lambda.isVariadic() ? -1 : lambda.parameterCount();
  }

  public final Scope scope() {
    return scope;
  }

  public final Layout layout() {
    return layout;
  }

  /** What a procedure's body was prepared for. */
  public final Lambda lambda() {
    return Objects.requireNonNull(lambda);
  }

  /**
   * Sets the compiled code in which each run starts, or with null leaves that to {@link #begin}.
   */
  public final void startIn(@Nullable Code code) {
    start = code;
  }

  /** Sets the code to try before a frame is made, or with null stops that. */
  public final void setFunction(@Nullable Function code) {
    function = code;
  }

  /** Hears that the {@link Function} has thrown. */
  protected abstract void functionFailed();

  /**
   * Runs from the start, where there is no compiled code to start in. It returns as {@link #goOn}.
   */
  protected abstract @Nullable Value begin(Interp interp, Registers registers);

  /**
   * Goes on from where compiled code has stopped, and returns the result, or {@link Pause#PAUSED}.
   * For any other ending it returns null, with that as the registers' {@code failure}.
   */
  protected abstract @Nullable Value goOn(Interp interp, Registers registers);

  /**
   * As {@link #goOn}, for a generator's frame that has paused. It is the current one, and the
   * running registers, already.
   *
   * @param result that of the instruction that it paused at, or null to go on from its {@code
   *     failure}
   */
  public abstract @Nullable Value resume(Interp interp, Frame frame, @Nullable Value result);

  /** Runs on registers that are the running ones already, and returns as {@link #goOn} does. */
  protected final @Nullable Value run(Interp interp, Registers registers) {
    Code code = start;
    if (code == null) {
      return begin(interp, registers);
    }
    Value result = code.run(interp, registers);
    return result != null ? result : goOn(interp, registers);
  }

  /**
   * Calls it with the words after the first {@code skip} as arguments, and returns as {@link
   * Command#dispatch} does.
   */
  final @Nullable Value call(
      Interp interp, Value[] words, int skip, CallContext context, @Nullable Generator generator) {
    if (function != null
        && callFunction(function, interp, words, skip, context) instanceof Value result) {
      return result;
    }
    @Nullable Value[] slots = new Value[registerCount];
    if (words.length - skip == plainCount) {
      Values.move(words, skip, slots, 0, plainCount);
    } else {
      lambda().bind(words, skip, slots, context);
    }
    Frame frame = new Frame(interp.frame, context, words, this, slots);
    if (linkSlots.length > 0) {
      context.link(frame, linkSlots);
    }
    return generator == null ? enter(interp, frame) : generator.enter(frame);
  }

  /** Null if the call has to be made again. */
  private @Nullable Value callFunction(
      Function code, Interp interp, Value[] words, int skip, CallContext context) {
    boolean plain = words.length - skip == plainCount;
    Value[] arguments = plain ? words : new Value[lambda().parameterCount()];
    if (!plain) {
      lambda().bind(words, skip, arguments, context);
    }
    Dialect callerDialect = interp.switchDialect(dialect);
    interp.inFunction = true;
    try {
      return code.call(interp, arguments, plain ? skip : 0);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      if (failure instanceof ScriptError error && error.isInterruption()) {
        throw error;
      }
      HeapReserve.releaseFor(failure);
      functionFailed();
      return null;
    } finally {
      interp.inFunction = false;
      interp.switchDialect(callerDialect);
    }
  }

  /** Runs a new frame of this body, and returns as {@link Command#dispatch} does. */
  public final @Nullable Value enter(Interp interp, Frame frame) {
    int depth = interp.enter();
    Frame caller = interp.frame;
    Registers outer = interp.running;
    Dialect callerDialect = interp.switchDialect(dialect);
    frame.outer = outer;
    frame.namespace().occupants++;
    interp.frame = frame;
    interp.running = frame;
    Value result = null;
    try {
      result = run(interp, frame);
    } finally {
      interp.frame = caller;
      interp.running = outer;
      interp.depth = depth;
      interp.switchDialect(callerDialect);
      if (result != Pause.PAUSED) {
        frame.leave(interp);
      }
    }
    return result != null && frame.tailcall == null ? result : finish(interp, frame, result);
  }

  /** What a call returns once its frame has been left, given what its code returned. */
  public final @Nullable Value finish(Interp interp, Frame frame, @Nullable Value returned) {
    Value result = returned;
    if (result == null) {
      Unwind ending = (Unwind) Objects.requireNonNull(frame.failure);
      Unwind passed = frame.pass(ending);
      if (passed != null) {
        return interp.pending.leave(passed);
      }
      result = ending.result();
    }
    Value[] tailcall = frame.tailcall;
    return tailcall == null || result == Pause.PAUSED
        ? result
        : interp.pending.leave(frame.namespace().scope(dialect).withUsingsOf(scope), tailcall);
  }

  /** Readies the body for calls that start with these variables as links. */
  @SuppressWarnings("ReferenceEquality") // A list of names is replaced whenever it changes.
  final void expectLinks(List<Value> names) {
    if (names != linkedNames) {
      relink(names);
    }
  }

  private void relink(List<Value> names) {
    int[] slots = new int[names.size()];
    boolean any = false;
    for (int i = 0; i < slots.length; i++) {
      int slot = layout.slotOf(names.get(i));
      slots[i] = slot < lambda().parameterCount() ? -1 : slot;
      if (slots[i] >= 0) {
        any = true;
        layout.capture(slot);
      }
    }
    linkedNames = names;
    linkSlots = any ? slots : NO_LINKS;
  }

  /** Whether a command that it has built in has changed, so that new calls need a new body. */
  public final boolean isOutdated() {
    return outdated;
  }

  public final void outdate() {
    outdated = true;
  }

  /** Has its calls made from now on so that a {@link Generator}'s frame can pause in them. */
  public abstract void allowPausing();

  /** A command, and where it was written. */
  public record Site(String command, Origin origin, int lineInScript) {}

  /** The command that some registers are running, if any. */
  public abstract @Nullable Site siteOf(Registers registers);
}
