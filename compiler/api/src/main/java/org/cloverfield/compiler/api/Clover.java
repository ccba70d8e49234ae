package org.cloverfield.compiler.api;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.Text;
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
  private final Session session;

  private Clover(Builder settings) {
    session = new Session(settings);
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
    return session.run(it -> it.evaluate(session.source(script, null)));
  }

  /**
   * Prepares a script to be run many times. A syntax error outside any braces is thrown now.
   *
   * @param script its text
   * @param name what errors give as its file, or null
   * @return the script
   */
  public Script compile(String script, @Nullable String name) {
    return session.use(_ -> new Script(session, session.checked(script, name)));
  }

  /**
   * Prepares a script that takes arguments. Its variables are local to each call, so one call
   * leaves nothing behind for the next. A syntax error outside any braces is thrown now.
   *
   * @param body its text
   * @param name what errors give as its file, or null
   * @param parameters the variables that get the arguments; a last one named {@code args} gets a
   *     list of all that are left
   * @return the procedure
   */
  public Procedure procedure(String body, @Nullable String name, String... parameters) {
    return session.use(_ -> new Procedure(session, session.checked(body, name), parameters));
  }

  /**
   * Calls a command. Its arguments are data, and are never parsed.
   *
   * @param command its name, or a value that is a command, such as a closure
   * @param arguments values, which are converted as by {@link #set}
   * @return its result
   */
  public ScriptValue call(Object command, @Nullable Object... arguments) {
    return session.run(
        it -> it.evaluate(session.words(List.of(session.toScript(command)), arguments)));
  }

  /**
   * Reads a global variable, which must exist.
   *
   * @param name such as {@code total}, {@code config(port)} or {@code app::name}
   * @return its value
   */
  public ScriptValue get(String name) {
    return session.run(it -> it.variable(Text.of(name)).get());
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
    session.run(it -> it.variable(Text.of(name)).set(session.toScript(value)));
  }

  /**
   * Defines a command, in place of any of that name.
   *
   * @param name its name, which may have namespaces
   * @param command what it does; it may use this interpreter
   */
  public void define(String name, HostCommand command) {
    session.use(
        it -> it.global().obtainHolder(name).define(Names.tail(name), session.commandOf(command)));
  }

  /**
   * Stops the running script at its next loop, call or wait, with an error that it cannot catch and
   * whose code begins {@code TCL CANCEL}. Any thread may call this.
   *
   * @return whether a script was running; if none was, nothing happens
   */
  public boolean cancel() {
    return session.cancel();
  }

  /**
   * Ends the interpreter's coroutines, and flushes and closes its channels, but not the streams
   * that it was given. No script may be running. A second call does nothing.
   */
  @Override
  public void close() {
    session.close();
  }

  /** The settings for a new interpreter. Streams that are not given are those of the process. */
  public static final class Builder {
    Language language = Language.CLOVERFIELD;
    @Nullable InputStream input;
    @Nullable OutputStream output;
    @Nullable OutputStream errors;
    @Nullable Duration time;
    long commands;
    boolean safe;
    boolean oneThread;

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
