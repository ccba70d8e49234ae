package org.cloverfield.stdlib;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.stdlib.loading.Platform;
import org.cloverfield.stdlib.math.PrecisionVariable;
import org.cloverfield.stdlib.objects.CoreObjects;
import org.cloverfield.stdlib.posix.EnvArray;

/** The standard library as a whole. */
public final class Library {

  private Library() {}

  /** Defines the built-in commands and variables in a new interpreter. */
  public static void install(Interp interp) {
    DeclaredBuiltins.TABLE.install(interp);
    interp.global().awaitChildren(Finish.TOP);
    EnvArray.install(interp);
    PrecisionVariable.install(interp);
    Platform.install(interp);
  }

  /** What some namespaces have besides their declared commands. Lambdas would slow start-up. */
  private enum Finish implements Consumer<Namespace> {
    OO,
    TCL,
    MATH;

    static final Map<String, Finish> TOP = Map.of("oo", OO, "tcl", TCL);

    @Override
    public void accept(Namespace namespace) {
      if (this == OO) {
        CoreObjects.install(namespace);
      } else if (this == TCL) {
        namespace.setExports(List.of("prefix"));
        namespace.awaitChildren(Map.of("mathop", MATH, "mathfunc", MATH));
      } else {
        namespace.setExports(List.of("*"));
      }
    }
  }
}
