package org.cloverfield.stdlib.loading;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.interp.Procedure;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The two commands of Tcl's library that print. They go through {@code puts}, as Tcl's do. */
final class Reports {
  private static final String PARRAY =
      """
      upvar 1 $a subject
      if {![array exists subject]} {
          return -code error "\\"$a\\" isn't an array"
      }
      set keys [lsort [array names subject $pattern]]
      set widest [tcl::mathfunc::max 0 {*}[lmap key $keys {string length $key}]]
      foreach key $keys {
          set padding [string repeat " " [expr {$widest - [string length $key]}]]
          puts stdout "${a}($key)$padding = $subject($key)"
      }
      """;

  private Reports() {}

  /** Auto-loads {@code parray}. It is a procedure because tcltest, for one, copies its body. */
  static void defineParray(Interp interp) {
    Lambda lambda = new Lambda(Text.of("a {pattern *}"), Text.of(PARRAY), Dialect.TCL);
    interp.global().define("parray", new Procedure(lambda, interp.global()));
  }

  @Safe
  @Builtin(name = "tclLog", usage = "string")
  static void log(Interp interp, Value message) {
    interp.invoke(Text.of("::catch"), ListValue.of(Text.of("::puts"), Text.of("stderr"), message));
  }
}
