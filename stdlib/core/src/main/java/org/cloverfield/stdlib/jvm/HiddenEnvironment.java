package org.cloverfield.stdlib.jvm;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.stdlib.posix.EnvArray;
import org.cloverfield.runtime.interp.Interp;
/** For JSR 223, where a binding named {@code env} hides the environment's array for a while. */
final class HiddenEnvironment {
  private HiddenEnvironment() {}

  @Builtin(name = "::tcl::RestoreEnvironment", usage = "")
  static void restore(Interp interp) {
    EnvArray.install(interp);
  }
}
