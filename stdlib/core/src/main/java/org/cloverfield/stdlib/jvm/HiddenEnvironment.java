package org.cloverfield.stdlib.jvm;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.posix.EnvArray;

/** For JSR 223, where a binding named {@code env} hides the environment's array for a while. */
final class HiddenEnvironment {
  private HiddenEnvironment() {}

  @Builtin(name = "::tcl::RestoreEnvironment", usage = "")
  static void restore(Interp interp) {
    EnvArray.install(interp);
  }
}
