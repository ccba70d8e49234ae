package org.cloverfield.runtime.interp;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.ListCalls;
import org.cloverfield.runtime.interp.call.Pending;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Lookups;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.interp.namespace.VariableWatch;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** One interpreter. Only one thread may use it at a time. */
public final class Interp {
  /** Wraps every command while it is installed, as step traces and command limits need. */
  public interface CallHook {
    Command wrap(CommandEntry entry, Command command);
  }

  private static final int DEFAULT_RECURSION_LIMIT = 1000;

  /** Any deeper, and the frames and the error's trace would fill the heap, which takes minutes. */
  private static final int DEEPEST_FOR_HEAP =
      Math.clamp(
          Runtime.getRuntime().maxMemory() / 512, DEFAULT_RECURSION_LIMIT, Integer.MAX_VALUE);

  private final Engine engine;
  private final Consumer<Interp> setup;
  private final Lookups lookups = new Lookups();

  /** The namespaces that have been found by their full names, while those lead to them. */
  public final Map<String, Namespace> namespacesByName = new HashMap<>(2);

  private final Namespace global = new Namespace(this, null, "");
  private final Frame globalFrame = new Frame(null, global, Values.NONE, null);
  private final VariableWatch variableWatch = new VariableWatch(this);
  private final Map<Class<?>, Object> services = new HashMap<>();
  private final Interp root;
  private final List<Runnable> closeHooks = new ArrayList<>();

  private int recursionLimit = DEFAULT_RECURSION_LIMIT;
  // The depth at which enter() looks closer. Another thread may lower it; it is not volatile, as
  // every call reads it, and only a loop, which polls, could keep a stale copy for long.
  private int alarmDepth = DEFAULT_RECURSION_LIMIT;
  private Dialect dialect = Dialect.TCL;
  private boolean closed;
  private @Nullable Namespace blankModel;
  private @Nullable Runnable poller;
  private final Assumption unpolled = new Assumption();
  private final ErrorRecord errors = new ErrorRecord(global);
  public final Pending pending = new Pending();

  /** The registers of the innermost code that is running. The engine keeps it. */
  public @Nullable Registers running;

  /** Whether any procedure's variable has ever been traced. */
  public boolean hasSeenLocalTrace;

  /** Whether a {@link Body.Function} is running. */
  public boolean inFunction;

  public Frame frame = globalFrame;
  public int depth;
  public @Nullable Coroutine coroutine;
  public boolean changesThreads;

  /** On the root. Only code that is lowered while there is one tells it of commands. */
  public @Nullable Debugger debugger;

  /**
   * Makes an interpreter. {@code setup} gives it its commands, and those of its children theirs.
   */
  public Interp(Engine engine, Consumer<Interp> setup) {
    this(engine, setup, null);
    setup.accept(this);
  }

  private Interp(Engine engine, Consumer<Interp> setup, @Nullable Interp maker) {
    this.root = maker == null ? this : maker.root;
    this.engine = engine;
    this.setup = setup;
  }

  /** A fresh interpreter with the same engine and built-in commands. */
  public Interp newInterp() {
    Interp fresh = new Interp(engine, setup, this);
    setup.accept(fresh);
    return fresh;
  }

  /**
   * The first interpreter of a new family, which shares nothing with this one. Any thread may ask.
   *
   * @param first runs before the interpreter gets its commands and variables
   */
  public Interp newFamily(Consumer<Interp> first) {
    Interp fresh = new Interp(engine.forAnotherThread(), setup, null);
    first.accept(fresh);
    setup.accept(fresh);
    return fresh;
  }

  /** The first of the interpreters that made each other. Its services are those that they share. */
  public Interp root() {
    return root;
  }

  /** Says, before any coroutine is made, that threads may take turns to use this family. */
  public void allowChangeOfThread() {
    root.changesThreads = true;
  }

  public Engine engine() {
    return engine;
  }

  public Lookups lookups() {
    return lookups;
  }

  public Namespace global() {
    return global;
  }

  public Namespace blankModel() {
    blankModel = blankModel != null ? blankModel : global.newModel();
    return blankModel;
  }

  public Frame globalFrame() {
    return globalFrame;
  }

  /** The frame whose variables names refer to. */
  public Frame frame() {
    return frame;
  }

  /** Makes another frame current, as {@code uplevel} does, and returns the one to restore. */
  public Frame switchFrame(Frame other) {
    Frame before = frame;
    frame = other;
    return before;
  }

  /**
   * Runs an action one level down, with a namespace's variables, as {@code namespace eval} does.
   */
  public <T> T inNamespace(
      Namespace namespace, Value[] words, @Nullable CallContext context, Supplier<T> action) {
    Frame pushed = new Frame(frame, namespace, words, context);
    namespace.occupants++;
    Frame before = switchFrame(pushed);
    try {
      return action.get();
    } catch (ScriptError error) {
      error.leaveLevel("CALL", pushed.words());
      throw error;
    } finally {
      frame = before;
      pushed.leave(this);
    }
  }

  /** The dialect of the code that called the running command. */
  public Dialect dialect() {
    return dialect;
  }

  /** Sets the dialect, and returns the one to restore. */
  public Dialect switchDialect(Dialect wanted) {
    Dialect before = dialect;
    if (wanted != before) {
      dialect = wanted;
    }
    return before;
  }

  /** Where the code that called the running command finds its commands. */
  public Scope scope() {
    return frame.namespace().scope(dialect());
  }

  /** Runs a script in the current frame. A list is run as one command, and never parsed. */
  public Value evaluate(Value script) {
    refuseInFunction();
    Value source = script instanceof Indirect ? script.resolve() : script;
    int before = enter();
    try {
      if (source instanceof Aggregate command) {
        return ListCalls.evaluate(scope(), command);
      }
      return engine.evaluate(this, source);
    } finally {
      depth = before;
    }
  }

  /** Stops a function that has come to a trace or a delayed call, before that has any effect. */
  public void refuseInFunction() {
    if (inFunction) {
      throw new IllegalStateException("a script must not run inside a function");
    }
  }

  /** Runs a script in an outer frame, as {@code uplevel} does. */
  public Value evaluateIn(Frame outer, Value script) {
    Frame before = switchFrame(outer);
    try {
      return evaluate(script);
    } catch (ScriptError error) {
      if (before != outer) {
        error.leaveLevel("UP", Int.of(before.level() - outer.level()));
      }
      throw error.addContext("\"uplevel\" body");
    } finally {
      frame = before;
    }
  }

  /** Runs a script in the global frame, as callbacks are run. */
  public Value evaluateGlobally(Value script) {
    Frame before = switchFrame(globalFrame);
    try {
      return evaluate(script);
    } finally {
      frame = before;
    }
  }

  /** Runs a source file's text in the current frame. A {@code return} in it ends it. */
  public Value evaluateFile(String text, @Nullable String file, Dialect dialect) {
    Scope scope = frame.namespace().scope(dialect);
    int before = enter();
    try {
      return engine.evaluateFile(
          this, Text.literal(text, new Origin(file, dialect, scope)), scope, before == 0);
    } catch (ControlFlow flow) {
      return flow.leaveLevel();
    } catch (ScriptError error) {
      throw file == null
          ? error
          : error.addContext("file \"" + ScriptError.abbreviate(file, 150) + "\"");
    } finally {
      depth = before;
    }
  }

  /** Evaluates an expression in the current frame. */
  public Value expression(Value expression) {
    Value source = expression.resolve();
    if (source instanceof Int) {
      return source;
    }
    return engine.expression(this, source);
  }

  /** Runs one command, given its words, as the caller of the running command would. */
  public Value invoke(Value... words) {
    int before = enter();
    try {
      return ListCalls.invoke(scope(), words);
    } finally {
      depth = before;
    }
  }

  /** Runs a command prefix with more arguments. */
  public Value call(Value prefix, Value... arguments) {
    return invoke(MissingCommands.splice(prefix.asList(), arguments, 0));
  }

  /** Counts one more level of nesting, and returns the depth to give to {@link #leave}. */
  public int enter() {
    int before = depth;
    depth = deeper(before);
    return before;
  }

  /**
   * One more than a depth, if that is allowed. Code with no frames keeps its own count with this.
   */
  public int deeper(int from) {
    if (from >= alarmDepth) {
      answerAlarm(from);
    }
    return from + 1;
  }

  private void answerAlarm(int reached) {
    int deepest = Math.min(recursionLimit, DEEPEST_FOR_HEAP);
    if (reached >= deepest) {
      throw tooDeep();
    }
    alarmDepth = deepest;
    VarHandle.fullFence();
    poll();
  }

  /** Has the next call of a procedure or script run the poller. Any thread may call this. */
  public void pollAtNextCall() {
    alarmDepth = 0;
  }

  public void leave(int earlierDepth) {
    depth = earlierDepth;
  }

  public int depth() {
    return depth;
  }

  public static ScriptError tooDeep() {
    return new ScriptError("too many nested evaluations (infinite loop?)", "TCL", "LIMIT", "STACK");
  }

  public int recursionLimit() {
    return recursionLimit;
  }

  public void setRecursionLimit(int limit) {
    recursionLimit = limit;
    pollAtNextCall();
  }

  /** The coroutine that is running, or null. */
  public @Nullable Coroutine coroutine() {
    return coroutine;
  }

  /**
   * Names the command that replaces the current procedure when it returns. It may have no words.
   */
  public void scheduleTailcall(Value[] command) {
    if (!frame.isProcedure()) {
      throw new ScriptError(
          "tailcall can only be called from a proc, lambda or method",
          "TCL",
          "TAILCALL",
          "ILLEGAL");
    }
    frame.tailcall = command.length == 0 ? null : command;
  }

  /** The variable, element or referenced place that a command's argument names. */
  public Variable variable(Value name) {
    return new Variable(Variables.place(frame, name), dialect());
  }

  /** As {@link #variable}, looking from the global frame. */
  public Variable globalVariable(String name) {
    return new Variable(Variables.place(globalFrame, Text.of(name)), Dialect.TCL);
  }

  public VariableWatch variableWatch() {
    return variableWatch;
  }

  /** Sets {@code errorInfo} and {@code errorCode}, as is done wherever an error is caught. */
  public void recordError(ScriptError error) {
    errors.record(error);
  }

  /** Whether {@link #recordError} might run a trace. */
  public boolean tracesErrors() {
    return errors.isTraced();
  }

  /** The error that was last caught. */
  public @Nullable ScriptError lastError() {
    return errors.last();
  }

  /** Installs a hook. While there is one, no command is compiled in line. */
  public void addCallHook(CallHook hook) {
    lookups.addHook(hook);
  }

  public void removeCallHook(CallHook hook) {
    lookups.removeHook(hook);
  }

  /**
   * This interpreter's one object of a class, which is where a family of commands keeps its state.
   */
  public <T> T service(Class<T> kind, Function<Interp, T> maker) {
    Object service = services.get(kind);
    if (service == null) {
      service = Objects.requireNonNull(maker.apply(this));
      services.put(kind, service);
    }
    return kind.cast(service);
  }

  /** Makes an object the service of its class. It spares start-up code the cost of a lambda. */
  public <T> T addService(T service) {
    services.put(service.getClass(), service);
    return service;
  }

  /** The service, if it has been made. */
  public <T> @Nullable T existingService(Class<T> kind) {
    return kind.cast(services.get(kind));
  }

  /** Adds something to do when the interpreter is closed, such as flushing channels. */
  public void onClose(Runnable hook) {
    closeHooks.add(hook);
  }

  public boolean isClosed() {
    return closed;
  }

  /** Runs the close hooks, the newest first. */
  public void close() {
    closed = true;
    while (!closeHooks.isEmpty()) {
      closeHooks.removeLast().run();
    }
  }

  /**
   * Has every loop call an action at each turn, as limits and cancellation need. The action may
   * throw, and must be quick. Loops that were compiled without such calls are compiled again.
   */
  public void setPoller(Runnable action) {
    poller = action;
    unpolled.invalidate();
  }

  public void poll() {
    if (poller != null) {
      poller.run();
    }
  }

  /** The assumption that loops need not poll, or null if they must. */
  public @Nullable Assumption unpolled() {
    return poller == null ? unpolled : null;
  }
}
