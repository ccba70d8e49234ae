package org.cloverfield.stdlib;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.Platform;
import org.cloverfield.stdlib.math.MathExports;
import org.cloverfield.stdlib.math.PrecisionVariable;
import org.cloverfield.stdlib.objects.CoreObjects;
import org.cloverfield.stdlib.posix.EnvArray;

/** The standard library as a whole. */
public final class Library {

  private Library() {}

  /** Defines the built-in commands and variables in a new interpreter. */
  public static void install(Interp interp) {
    DeclaredBuiltins.TABLE.install(interp);
    EnvArray.install(interp);
    MathExports.install(interp);
    PrecisionVariable.install(interp);
    interp.global().obtain("::tcl").setExports(List.of("prefix"));
    Platform.install(interp);
    CoreObjects.install(interp);
  }
}
