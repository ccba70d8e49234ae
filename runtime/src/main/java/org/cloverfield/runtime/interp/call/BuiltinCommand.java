package org.cloverfield.runtime.interp.call;

import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that comes with the product. The engine knows those it compiles by {@link #name}. */
public abstract class BuiltinCommand extends Command {
  private final String name;
  private final String usage;
  private final int isolatedUpTo;
  private final boolean pure;
  private final boolean safe;

  protected BuiltinCommand(
      String name, String usage, int isolatedUpTo, boolean pure, boolean safe) {
    this.pure = pure;
    this.name = name;
    this.usage = usage;
    this.isolatedUpTo = isolatedUpTo;
    this.safe = safe;
  }

  /** The declared name, such as {@code string repeat}, whatever it is called now. */
  public final String name() {
    return name;
  }

  public final String usage() {
    return usage;
  }

  @Override
  public final boolean isIsolated() {
    return isolatedUpTo == Integer.MAX_VALUE;
  }

  @Override
  public final boolean isIsolatedWith(List<@Nullable Value> arguments) {
    int options = 0;
    while (usage.startsWith("?-")
        && options < arguments.size()
        && arguments.get(options) instanceof Text word
        && word.toString().startsWith("-")) {
      options++;
      if (word.toString().equals("--")) {
        break;
      }
    }
    return arguments.size() - options <= isolatedUpTo;
  }

  /** Whether a call that is isolated also changes nothing at all. */
  public final boolean hasNoSideEffects() {
    return pure;
  }

  /** Whether a safe interpreter may have it. */
  public final boolean isSafe() {
    return safe;
  }

  public final ScriptError wrongArguments(Value[] words) {
    return Usage.wrongArguments(words, 1, usage);
  }
}
