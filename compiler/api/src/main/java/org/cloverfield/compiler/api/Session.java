package org.cloverfield.compiler.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Frame;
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
 * The interpreter behind a {@link Clover}: who is using it, and what each use begins and ends with.
 */
final class Session {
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

  Session(Clover.Builder settings) {
    dialect = settings.language == Language.TCL ? Dialect.TCL : Dialect.CLF;
    onlyThread = settings.oneThread ? Thread.currentThread() : null;
    if (onlyThread == null) {
      parent.allowChangeOfThread();
    }
    if (settings.input != null || settings.output != null || settings.errors != null) {
      StandardChannels.redirect(parent, settings.input, settings.output, settings.errors);
    }
    StandardChannels.expectNoClose(parent);
    bridge.admitThrough(this::visit);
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

  Value source(String script, @Nullable String name) {
    return Text.literal(script, new Origin(name, dialect, interp.scope()));
  }

  Value toScript(@Nullable Object object) {
    if (object instanceof ScriptValue own) {
      return own.value;
    }
    return object instanceof BigInteger big ? BigInt.of(big) : bridge.toScript(object);
  }

  /** The words of a call, whose arguments are converted and never parsed. */
  Value words(List<Value> command, @Nullable Object[] arguments) {
    ListValue.Builder words = new ListValue.Builder();
    command.forEach(words::add);
    for (Object argument : arguments) {
      words.add(toScript(argument));
    }
    return words.build().shared();
  }

  /** A script's text with its origin. It throws the script's syntax error. */
  Value checked(String script, @Nullable String name) {
    SyntaxError syntax = ScriptParser.parse(script, dialect).error();
    if (syntax == null) {
      return source(script, name);
    }
    int line = 1 + (int) script.chars().limit(syntax.commandStart()).filter(c -> c == '\n').count();
    ScriptError error = ScriptError.of(syntax);
    error.logCommand(script.substring(syntax.commandStart()), line, dialect);
    throw new CloverException(error, name);
  }

  Command commandOf(HostCommand command) {
    return new Hosted(command);
  }

  boolean cancel() {
    return supervision.cancel();
  }

  void close() {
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

  /** Runs a script's callback that Java calls when no script has gone into Java. */
  private @Nullable Object visit(Supplier<@Nullable Object> callback) {
    return this.<@Nullable Object>use(_ -> callback.get());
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
        arguments.add(new ScriptValue(Session.this, words[i]));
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
}
