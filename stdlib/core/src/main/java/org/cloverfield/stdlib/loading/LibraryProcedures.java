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
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The commands of Tcl's script library. Most are scripts in the jar, loaded on first use. */
final class LibraryProcedures {
  private LibraryProcedures() {}

  /** Defines a command if it is one of these, and says whether it is. */
  static boolean load(Interp interp, String command) {
    String file =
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
          default -> null;
        };
    if (file != null) {
      interp.evaluateFile(resource("autoload/" + file), "bundled:" + file, Dialect.TCL);
    }
    return file != null;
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
  @Builtin(name = "tclLog", usage = "string", summary = "Writes a line to standard error.")
  static void log(Interp interp, Value message) {
    interp.invoke(Text.of("::catch"), ListValue.of(Text.of("::puts"), Text.of("stderr"), message));
  }
}
