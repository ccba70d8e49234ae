package org.cloverfield.runtime.interp.call;

import org.jspecify.annotations.Nullable;

/** The command by which a method calls its own object. The engine compiles {@code my variable}. */
public interface SelfCommand {
  /**
   * Whether {@code my variable name} would do just what {@code variable name} does, in this call.
   */
  boolean linksPlainly(@Nullable CallContext caller);
}
