package org.cloverfield.stdlib.loading;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The commands of Tcl's script library. Most are scripts in the jar, loaded on first use. */
final class LibraryProcedures {
  private LibraryProcedures() {}

  /** Defines a command if it is one of these, and says whether it is. */
  static boolean load(Interp interp, String command) {
    String files =
        switch (command.startsWith("::") ? command.substring(2) : command) {
          case "parray" -> "parray.tcl";
          case "case" -> "case.tcl";
          case "history" -> "history.tcl";
          case "auto_mkindex", "auto_mkindex_old" -> "command-index.tcl";
          case "pkg_mkIndex", "pkg::create", "tcl::Pkg::Create", "tclPkgSetup" ->
              "package-index.tcl";
          case "tcl_findLibrary" -> "find-library.tcl";
          case "tcl_endOfWord",
              "tcl_startOfNextWord",
              "tcl_startOfPreviousWord",
              "tcl_wordBreakAfter",
              "tcl_wordBreakBefore" ->
              "words.tcl";
          case "readFile", "writeFile", "foreachLine" -> "whole-files.tcl";
          case "oo::configurable" -> "configurable.tcl";
          case "tcl::pkgconfig" -> "pkgconfig.tcl";
          case "tcl::mathop::lt", "tcl::mathop::le", "tcl::mathop::gt", "tcl::mathop::ge" ->
              "text-order.tcl";
          case "fpclassify",
              "tcl::mathfunc::isfinite",
              "tcl::mathfunc::isinf",
              "tcl::mathfunc::isnan",
              "tcl::mathfunc::isnormal",
              "tcl::mathfunc::issubnormal",
              "tcl::mathfunc::isunordered" ->
              "float-classes.tcl";
          case "safe::interpAddToAccessPath",
              "safe::interpConfigure",
              "safe::interpCreate",
              "safe::interpDelete",
              "safe::interpFindInAccessPath",
              "safe::interpInit",
              "safe::setLogCmd" ->
              "safe/parent.tcl safe/aliases.tcl safe/child.tcl";
          default -> null;
        };
    if (files == null) {
      return false;
    }
    for (String file : files.split(" ", -1)) {
      interp.evaluateFile(resource("autoload/" + file), Origin.BUNDLED + file, Dialect.TCL);
    }
    return true;
  }

  /** The text of one of the standard library's resources. */
  static String resource(String path) {
    try (InputStream in =
        LibraryProcedures.class.getResourceAsStream("/org/cloverfield/stdlib/" + path)) {
      return new String(Objects.requireNonNull(in, path).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Safe
  @Builtin(
      name = "tclLog",
      usage = "string",
      summary = "Writes a line to standard error.",
      example = "tclLog \"starting up\"")
  static void log(Interp interp, Value message) {
    interp.invoke(Text.of("::catch"), ListValue.of(Text.of("::puts"), Text.of("stderr"), message));
  }
}
