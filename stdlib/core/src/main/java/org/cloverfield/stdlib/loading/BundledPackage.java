package org.cloverfield.stdlib.loading;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Origin;

/**
 * A package that comes with the product. One in a module of its own is named in that module's
 * {@code META-INF/services}. Its class is loaded at the first search for any package, so it must
 * leave all else to {@link #load}.
 */
public interface BundledPackage {
  String name();

  String version();

  /**
   * How the names begin of the classes and resources that only its module uses. A compiled jar
   * leaves them out unless the program needs one of the module's packages. With none, every jar has
   * the package.
   */
  default List<String> jarEntries() {
    return List.of(getClass().getPackageName().replace('.', '/') + "/");
  }

  /** The other bundled packages that it may require, or whose classes it uses. */
  default List<String> requires() {
    return List.of();
  }

  /** Whether a script reaches its module in some other way than by {@code package require}. */
  default boolean isReachedBy(String script) {
    return false;
  }

  /** Defines its commands. A safe interpreter may call this too. */
  void load(Interp interp);

  /**
   * Runs a resource below {@code org/cloverfield/stdlib/packages}. Its ending gives its dialect.
   */
  static void runScript(Interp interp, String file) {
    interp.evaluateFile(
        LibraryProcedures.resource("packages/" + file),
        Origin.BUNDLED + file,
        file.endsWith(".clf") ? Dialect.CLF : Dialect.TCL);
  }
}
