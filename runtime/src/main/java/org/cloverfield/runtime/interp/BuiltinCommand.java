package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** A command that comes with the product. The engine knows those it compiles by {@link #name}. */
public abstract class BuiltinCommand extends Command {
  private final String name;
  private final String usage;
  private final boolean pure;
  private final boolean safe;

  protected BuiltinCommand(String name, String usage, boolean pure, boolean safe) {
    this.name = name;
    this.usage = usage;
    this.pure = pure;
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
  public final boolean isPure() {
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
