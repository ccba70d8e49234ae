package org.cloverfield.tools.cli;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How source text is read. */
final class SourceOptions {
  @Option(
      names = "--dialect",
      paramLabel = "clf|tcl",
      description = "The syntax. By default a file's ending decides: tcl, tm and test mean Tcl.")
  @Nullable Dialect dialect;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's encoding, if it is not UTF-8.")
  @Nullable String encoding;

  Dialect dialectOf(String file) {
    return dialect != null ? dialect : ScriptFiles.dialectOf(file);
  }

  String read(String file) {
    return ScriptFiles.read(Tools.newInterp(), file, encoding);
  }
}
