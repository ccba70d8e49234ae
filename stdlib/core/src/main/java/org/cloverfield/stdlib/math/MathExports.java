package org.cloverfield.stdlib.math;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;

/** Makes the operators and the functions available to {@code namespace import}. */
public final class MathExports {
  private MathExports() {}

  public static void install(Interp interp) {
    interp.global().obtain("::tcl::mathop").setExports(List.of("*"));
    interp.global().obtain("::tcl::mathfunc").setExports(List.of("*"));
  }
}
