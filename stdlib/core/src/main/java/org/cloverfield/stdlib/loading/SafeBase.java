package org.cloverfield.stdlib.loading;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** What the scripts of the Safe Base cannot do for themselves. */
final class SafeBase {
  private SafeBase() {}

  /** Runs a file's text under a name that tells a safe interpreter nothing of where the file is. */
  @Builtin(name = "::tcl::SourceText", usage = "text name")
  static Value source(Interp interp, String text, String name) {
    Value script = Text.of("::tcl::info::script");
    Value before = interp.invoke(script);
    interp.invoke(script, Text.of(name));
    try {
      return interp.evaluateFile(text, name, name.endsWith(".clf") ? Dialect.CLF : Dialect.TCL);
    } finally {
      if (!interp.isClosed()) {
        interp.invoke(script, before);
      }
    }
  }

  @Builtin(name = "::tcl::BundledNames", usage = "")
  static ListValue bundledNames() {
    return ListValue.ofStrings(BundledPackages.all().stream().map(BundledPackage::name).toList());
  }
}
