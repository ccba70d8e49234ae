package org.cloverfield.stdlib.introspection;

import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.CommandEntry;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Counts commands from the first {@code info cmdcount} on, since counting stops inlining. */
final class CommandCounter implements Interp.CallHook {
  private long count = 1;

  CommandCounter(Interp interp) {
    interp.addCallHook(this);
  }

  long count() {
    return count;
  }

  @Override
  public Command wrap(CommandEntry entry, Command command) {
    return new Counted(command);
  }

  private final class Counted extends Command {
    private final Command command;

    Counted(Command command) {
      this.command = command;
    }

    @Override
    public Value invoke(Interp interp, Value[] words) {
      count++;
      return command.invoke(interp, words);
    }

    @Override
    public @Nullable Value invokeInTail(Interp interp, Value[] words) {
      count++;
      return command.invokeInTail(interp, words);
    }
  }
}
