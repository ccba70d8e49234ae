package org.cloverfield.runtime.variable;

import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Where a variable that is not in any table looks for the one that its name now denotes. */
public interface VarHome {
  /**
   * Finds the variable that a detached one stands for.
   *
   * @param action what to say cannot be done if the variable cannot be created, or null to create
   *     nothing
   * @param name with the key, the name to give in that error
   */
  @Nullable Var bind(Var detached, @Nullable String action, Value name, @Nullable Value key);
}
