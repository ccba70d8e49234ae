package org.cloverfield.stdlib.loading;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;

/**
 * A package that comes with the product. One in a module of its own is named in that module's
 * {@code META-INF/services}. Its class is loaded at the first search for any package, so it must
 * leave all else to {@link #load}.
 */
public interface BundledPackage {
  String name();

  String version();

  /** Defines its commands. A safe interpreter may call this too. */
  void load(Interp interp);

  /**
   * Runs a resource below {@code org/cloverfield/stdlib/packages}. Its ending gives its dialect.
   */
  static void runScript(Interp interp, String file) {
    interp.evaluateFile(
        LibraryProcedures.resource("packages/" + file),
        "bundled:" + file,
        file.endsWith(".clf") ? Dialect.CLF : Dialect.TCL);
  }
}
