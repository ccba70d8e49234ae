package org.cloverfield.stdlib.interps;

import java.util.function.LongConsumer;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Counts commands from the first {@code info cmdcount} on, since counting stops inlining. */
public final class CommandCounter implements Interp.CallHook {
  private long count = 1;
  private LongConsumer watcher = _ -> {};

  private CommandCounter(Interp interp) {
    interp.addCallHook(this);
  }

  public static CommandCounter of(Interp interp) {
    return interp.service(CommandCounter.class, CommandCounter::new);
  }

  /** Has an action told the count before each command. It may throw. */
  void watch(LongConsumer action) {
    watcher = action;
  }

  public long count() {
    return count;
  }

  @Override
  public Command wrap(CommandEntry entry, Command command) {
    return new Counted(command);
  }

  private final class Counted extends Dispatcher {
    private final Command command;

    Counted(Command command) {
      this.command = command;
    }

    @Override
    public @Nullable Value dispatch(
        Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
      Generator.needStack(generator);
      watcher.accept(++count);
      return command.dispatch(interp, words, cache, null);
    }
  }
}
