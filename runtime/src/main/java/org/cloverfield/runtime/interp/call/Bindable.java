package org.cloverfield.runtime.interp.call;

import java.lang.invoke.MethodHandle;
import java.util.List;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command that compiled code can call with unboxed numbers, where its first words are fixed. */
public interface Bindable {
  /**
   * A handle that does what the command would, or null if there is none for this call. It is as
   * pure as {@link Command#isIsolated} says, and holds for as long as the name means this command.
   *
   * @param leading the constant words after the command's name
   * @param types one for each remaining word, and for the handle's parameters: {@code long} for an
   *     {@code Int} and {@code double} for a {@code Real}
   * @return a handle that returns {@code long} or {@code double}, or throws a {@code ScriptError}
   */
  @Nullable MethodHandle bind(List<Value> leading, List<Class<?>> types);
}
