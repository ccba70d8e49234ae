package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;

/** Defines the package's commands. None of them opens a file, so a safe interpreter may have it. */
@Safe
final class TdomPackage {
  private TdomPackage() {}

  @Builtin(name = "::tcl::LoadTdom", usage = "")
  static void load(Interp interp) {
    Workspace.of(interp).install();
  }
}
