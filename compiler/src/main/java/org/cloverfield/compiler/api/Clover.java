package org.cloverfield.compiler.api;

import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Names;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.jvm.Bridge;
import org.jspecify.annotations.Nullable;

/**
 * An interpreter. Any thread may use it, but only one at a time: a second gets an {@link
 * IllegalStateException}, as does any use once it is closed. Only {@link #cancel} is exempt. A
 * script's error is thrown as a {@link CloverException}.
 *
 * {@snippet :
 * try (Clover clover = Clover.create()) {
 *   clover.set("n", 6);
 *   long answer = clover.eval("expr {$n * 7}").asLong();
 * }
 * }
 */
public final class Clover implements AutoCloseable {
  private static final String CHILD = "script";

  /** Scripts run in a child of this, so that its limits and its safety are out of their reach. */
  private final Interp parent = new TieredEngine(Tier.AUTO).newInterp();

  private final Interp interp;
  private final Bridge bridge = Bridge.of(parent);
  private final Dialect dialect;
  private final Supervision supervision;
  private final @Nullable Thread onlyThread;

  /** The thread that runs a script now, or one of its host commands. */
  private final AtomicReference<@Nullable Thread> user = new AtomicReference<>();

  private volatile boolean closed;

  private Clover(Builder settings) {
    dialect = settings.language == Language.TCL ? Dialect.TCL : Dialect.CLF;
    onlyThread = settings.oneThread ? Thread.currentThread() : null;
    if (onlyThread == null) {
      parent.allowChangeOfThread();
    }
    if (settings.input != null || settings.output != null || settings.errors != null) {
      StandardChannels.redirect(parent, settings.input, settings.output, settings.errors);
    }
    inParent("interp", "create", settings.safe ? "-safe" : "--", CHILD);
    interp = Family.of(parent).descendant(Text.of(CHILD)).interp();
    connect("stdin", settings.input, settings.safe);
    connect("stdout", settings.output, settings.safe);
    connect("stderr", settings.errors, settings.safe);
    supervision = new Supervision(parent, CHILD, interp, settings.time, settings.commands);
  }

  private void connect(String channel, @Nullable Object stream, boolean safe) {
    if (stream != null) {
      inParent("fconfigure", channel, "-encoding", "utf-8");
      if (safe) {
        inParent("interp", "share", "", channel, CHILD);
      }
    }
  }

  private void inParent(String... words) {
    parent.invoke(ListValue.ofStrings(words).toArray());
  }

  /** {@return an interpreter of Cloverfield, with every command and no limits} */
  public static Clover create() {
    return builder().build();
  }

  /** {@return the settings for a new interpreter} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Runs a script at the global level.
   *
   * @param script its text
   * @return its result
   */
  public ScriptValue eval(String script) {
    return run(it -> it.evaluate(source(script, null)));
  }

  /**
   * Prepares a script to be run many times. A syntax error outside any braces is thrown now.
   *
   * @param script its text
   * @param name what errors give as its file, or null
   * @return the script
   */
  public Script compile(String script, @Nullable String name) {
    return use(
        _ -> {
          SyntaxError syntax = ScriptParser.parse(script, dialect).error();
          if (syntax == null) {
            return new Script(this, source(script, name));
          }
          int line =
              1 + (int) script.chars().limit(syntax.commandStart()).filter(c -> c == '\n').count();
          ScriptError error = ScriptError.of(syntax);
          error.logCommand(script.substring(syntax.commandStart()), line, dialect);
          throw new CloverException(error, name);
        });
  }

  private Value source(String script, @Nullable String name) {
    return Text.literal(script, new Origin(name, dialect, interp.scope()));
  }

  /**
   * Calls a command. Its arguments are data, and are never parsed.
   *
   * @param command its name, or a value that is a command, such as a closure
   * @param arguments values, which are converted as by {@link #set}
   * @return its result
   */
  public ScriptValue call(Object command, @Nullable Object... arguments) {
    return run(
        it -> {
          ListValue.Builder words = new ListValue.Builder().add(toScript(command));
          for (Object argument : arguments) {
            words.add(toScript(argument));
          }
          return it.evaluate(words.build().shared());
        });
  }

  /**
   * Reads a global variable, which must exist.
   *
   * @param name such as {@code total}, {@code config(port)} or {@code app::name}
   * @return its value
   */
  public ScriptValue get(String name) {
    return run(it -> it.variable(Text.of(name)).get());
  }

  /**
   * Sets a global variable.
   *
   * @param name as for {@link #get}
   * @param value null, a string, number, boolean or {@code byte[]}, which is copied; a {@code
   *     List}, {@code Map} or array, which becomes a container that shares it; a {@link
   *     ScriptValue}; or any other object, whose methods a script can call unless it is safe
   */
  public void set(String name, @Nullable Object value) {
    run(it -> it.variable(Text.of(name)).set(toScript(value)));
  }

  /**
   * Defines a command, in place of any of that name.
   *
   * @param name its name, which may have namespaces
   * @param command what it does; it may use this interpreter
   */
  public void define(String name, HostCommand command) {
    use(it -> it.global().obtainHolder(name).define(Names.tail(name), new Hosted(command)));
  }

  /**
   * Stops the running script at its next loop, call or wait, with an error that it cannot catch and
   * whose code begins {@code TCL CANCEL}. Any thread may call this.
   *
   * @return whether a script was running; if none was, nothing happens
   */
  public boolean cancel() {
    return supervision.cancel();
  }

  /**
   * Ends the interpreter's coroutines, and flushes and closes its channels, but not the streams
   * that it was given. No script may be running. A second call does nothing.
   */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    if (!acquire()) {
      throw new IllegalStateException("the interpreter cannot be closed by its own script");
    }
    closed = true;
    try {
      supervision.begin();
      try {
        inParent("interp", "delete", CHILD);
      } finally {
        parent.close();
      }
    } catch (ScriptError error) {
      throw new CloverException(error);
    } catch (ExitRequest lostOutput) {
      throw new CloverException(new ScriptError("some output could not be written"));
    }
  }

  boolean isClosed() {
    return closed;
  }

  private Value toScript(@Nullable Object object) {
    if (object instanceof ScriptValue own) {
      return own.value;
    }
    return object instanceof BigInteger big ? BigInt.of(big) : bridge.toScript(object);
  }

  /** Takes the interpreter, and says whether this thread did not have it already. */
  private boolean acquire() {
    Thread current = Thread.currentThread();
    if (closed) {
      throw new IllegalStateException("the interpreter is closed");
    }
    if (user.get() == current) {
      return false;
    }
    if ((onlyThread != null && onlyThread != current) || !user.compareAndSet(null, current)) {
      throw new IllegalStateException("another thread is using the interpreter");
    }
    return true;
  }

  ScriptValue run(Function<Interp, Value> action) {
    return use(
        it -> {
          try {
            return new ScriptValue(this, action.apply(it));
          } catch (ControlFlow flow) {
            return new ScriptValue(this, flow.leaveLevel());
          }
        });
  }

  /** Does something at the global level. The outermost use is the one that limits apply to. */
  <T extends @Nullable Object> T use(Function<Interp, T> action) {
    boolean outermost = acquire();
    Frame frame = interp.switchFrame(interp.globalFrame());
    Dialect before = interp.switchDialect(dialect);
    Checkpoint.Overseer outer = Checkpoint.switchOverseer(Family.of(interp));
    try {
      if (outermost) {
        supervision.begin();
      }
      return action.apply(interp);
    } catch (ScriptError error) {
      throw new CloverException(error);
    } catch (ControlFlow flow) {
      throw new CloverException(flow.unhandled());
    } catch (ExitRequest exit) {
      throw new ExitException(exit);
    } catch (StackOverflowError deep) {
      throw new CloverException(Interp.tooDeep());
    } finally {
      Checkpoint.switchOverseer(outer);
      interp.switchDialect(before);
      interp.switchFrame(frame);
      if (outermost) {
        release();
      }
    }
  }

  private void release() {
    try {
      supervision.end();
      StandardChannels.flush(parent);
      bridge.releaseThread();
    } finally {
      user.set(null);
    }
  }

  private final class Hosted extends Command {
    private final HostCommand command;

    Hosted(HostCommand command) {
      this.command = command;
    }

    @Override
    public Value invoke(Interp caller, Value[] words) {
      List<ScriptValue> arguments = new ArrayList<>();
      for (int i = 1; i < words.length; i++) {
        arguments.add(new ScriptValue(Clover.this, words[i]));
      }
      // In a coroutine this may be a thread of its own, while the host's waits.
      Thread before = user.getAndSet(Thread.currentThread());
      bridge.claimThread();
      StandardChannels.flush(parent);
      try {
        return toScript(command.run(arguments));
      } catch (CloverException nested) {
        throw nested.original();
      } catch (Exception thrown) {
        throw bridge.failure(thrown);
      } finally {
        user.set(before);
      }
    }
  }

  /** The settings for a new interpreter. Streams that are not given are those of the process. */
  public static final class Builder {
    private Language language = Language.CLOVERFIELD;
    private @Nullable InputStream input;
    private @Nullable OutputStream output;
    private @Nullable OutputStream errors;
    private @Nullable Duration time;
    private long commands;
    private boolean safe;
    private boolean oneThread;

    private Builder() {}

    /** Sets the language, which is Cloverfield otherwise. */
    public Builder language(Language chosen) {
      language = Objects.requireNonNull(chosen);
      return this;
    }

    /** Has {@code stdin} read a stream, as UTF-8. */
    public Builder input(InputStream stream) {
      input = Objects.requireNonNull(stream);
      return this;
    }

    /** Has {@code stdout} write to a stream, as UTF-8. It is flushed after each run. */
    public Builder output(OutputStream stream) {
      output = Objects.requireNonNull(stream);
      return this;
    }

    /** Has {@code stderr} write to a stream, as UTF-8. */
    public Builder errors(OutputStream stream) {
      errors = Objects.requireNonNull(stream);
      return this;
    }

    /**
     * Makes it a safe interpreter, with no files, processes, sockets, environment or Java. Of the
     * standard channels it has only those that are given streams here.
     */
    public Builder safe() {
      safe = true;
      return this;
    }

    /** Stops any run that takes longer, with the code {@code TCL LIMIT TIME}. */
    public Builder timeLimit(Duration longest) {
      if (!longest.isPositive()) {
        throw new IllegalArgumentException("the time limit must be positive");
      }
      time = longest;
      return this;
    }

    /**
     * Stops any run that calls more commands, with the code {@code TCL LIMIT COMMANDS}. Counting
     * makes scripts much slower, and a loop that calls nothing is stopped only by a time limit.
     */
    public Builder commandLimit(long most) {
      if (most <= 0) {
        throw new IllegalArgumentException("the command limit must be positive");
      }
      commands = most;
      return this;
    }

    /**
     * Lets only the thread that builds the interpreter use it. Coroutines then switch much faster,
     * if the JVM has {@code --add-exports java.base/jdk.internal.vm=ALL-UNNAMED}.
     */
    public Builder oneThread() {
      oneThread = true;
      return this;
    }

    /** {@return a new interpreter} It finds Java classes with the thread's context class loader. */
    public Clover build() {
      return new Clover(this);
    }
  }
}
