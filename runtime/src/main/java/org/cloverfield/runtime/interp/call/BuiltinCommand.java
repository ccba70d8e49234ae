package org.cloverfield.runtime.interp.call;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command that comes with the product. The engine knows those it compiles by {@link #name}. */
public abstract class BuiltinCommand extends Command {
  private final String name;
  private final String usage;
  private final String roles;
  private final Effect effect;
  private final boolean safe;
  private @Nullable RolePattern pattern;

  protected BuiltinCommand(String name, String usage, String roles, Effect effect, boolean safe) {
    this.name = name;
    this.usage = usage;
    this.roles = roles;
    this.effect = effect;
    this.safe = safe;
  }

  /** The declared name, such as {@code string repeat}, whatever it is called now. */
  public final String name() {
    return name;
  }

  public final String usage() {
    return usage;
  }

  public final Effect effect() {
    return effect;
  }

  /** As {@link RolePattern#match}, by its declaration. */
  public final @Nullable List<Role> rolesOf(List<@Nullable String> arguments) {
    pattern = pattern != null ? pattern : new RolePattern(roles);
    return pattern.match(arguments);
  }

  @Override
  public final boolean isIsolated() {
    return effect == Effect.PURE || effect == Effect.ISOLATED;
  }

  @Override
  public final boolean isIsolatedWith(List<@Nullable Value> arguments) {
    if (effect != Effect.NAMED_VARIABLES) {
      return isIsolated();
    }
    List<@Nullable String> words = new ArrayList<>();
    for (Value argument : arguments) {
      words.add(argument instanceof Text word ? word.toString() : null);
    }
    List<Role> found = rolesOf(words);
    return found != null && !found.contains(Role.READ) && !found.contains(Role.WRITE);
  }

  /** Whether a safe interpreter may have it. */
  public final boolean isSafe() {
    return safe;
  }

  public final ScriptError wrongArguments(Value[] words) {
    return Usage.wrongArguments(words, 1, usage);
  }
}
