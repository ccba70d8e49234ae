package org.cloverfield.stdlib.loading;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.FileCalls;

/** {@code auto_execok}. */
final class ProgramSearch {
  private ProgramSearch() {}

  @Builtin(
      name = "auto_execok",
      usage = "name",
      summary = "Finds a program on the PATH.",
      example = "file tail [auto_execok sh] => sh")
  static Value findProgram(Interp interp, String name) {
    Place cached = interp.global().variable(Text.of("auto_execs")).element(Text.of(name));
    if (!cached.exists(Dialect.TCL)) {
      cached.store(Dialect.TCL, searchPath(interp, name));
    }
    return cached.get(Dialect.TCL);
  }

  private static ListValue searchPath(Interp interp, String name) {
    List<String> candidates = new ArrayList<>();
    Value path = interp.globalVariable("env(PATH)").getOrNull();
    if (name.contains("/")) {
      candidates.add(name);
    } else if (path != null) {
      for (String folder : path.toString().split(File.pathSeparator, -1)) {
        candidates.add(SearchPath.join(folder.isEmpty() ? "." : folder, name));
      }
    }
    for (String candidate : candidates) {
      if (FilePath.find(interp, candidate) instanceof FilePath file
          && file.allows(FileCalls.Access.EXECUTE)
          && !file.isDirectory()) {
        return ListValue.ofStrings(candidate);
      }
    }
    return ListValue.EMPTY;
  }
}
