package org.cloverfield.tools.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.port.PortedFile;
import org.cloverfield.tools.port.Porter;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.SourceFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code clover port}. */
@Command(
    name = "port",
    description = "Rewrites Tcl files as Cloverfield, in .clf files beside them.")
final class PortCommand implements Callable<Integer> {
  @Option(names = "--modernize", description = "Also turns [list ...] into parentheses.")
  private boolean modernize;

  @Option(names = "--diff", description = "Shows the changes, and writes nothing.")
  private boolean diff;

  @Option(names = "--force", description = "Replaces .clf files that exist.")
  private boolean force;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The files' encoding, if it is not UTF-8. The new files are UTF-8.")
  private @Nullable String encoding;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, and folders to search for .tcl files.")
  private List<String> paths = new ArrayList<>();

  private final PrintStream out = Tools.inUtf8(System.out);
  private final PrintStream err = Tools.inUtf8(System.err);
  private final Set<String> written = new HashSet<>();
  private int status;

  @Override
  public Integer call() throws InterruptedException {
    if (diff && force) {
      throw new ScriptError("--diff writes nothing, so --force cannot go with it");
    }
    return Tools.onDeepStack(this::port);
  }

  private int port() {
    // The search for packages reads only an index that is Tcl.
    List<SourceFile> files =
        SourcePaths.read(
            paths,
            name -> ScriptFiles.hasEnding(name, ".tcl") && !name.equals("pkgIndex.tcl"),
            encoding,
            _ -> Dialect.TCL,
            this::report);
    Porter porter = new Porter(files, new Builtins(Tools.newInterp()), modernize);
    for (SourceFile file : files) {
      if (ScriptFiles.hasEnding(file.path(), ".clf")) {
        refuse(file, "it is Cloverfield already");
        continue;
      }
      Porter.Result result = porter.port(file);
      result.findings().forEach(this::report);
      if (result.text() != null) {
        deliver(new PortedFile(file, result.text()));
      }
    }
    return status;
  }

  private void deliver(PortedFile ported) {
    try {
      if (diff) {
        ported.diff().forEach(out::println);
      } else if (!written.add(ported.path())) {
        refuse(ported.original(), ported.path() + " is the port of another file");
      } else if (ported.write(force)) {
        out.println(ported.path());
      } else {
        refuse(ported.original(), ported.path() + " exists; give --force to replace it");
      }
    } catch (IOException failure) {
      refuse(
          ported.original(),
          Errno.of(failure).error("couldn't write \"" + ported.path() + "\"").getMessage());
    }
  }

  private void refuse(SourceFile file, String reason) {
    err.println(file.path() + ": " + reason);
    status = 1;
  }

  private void report(Finding finding) {
    err.println(finding);
    if (finding.severity() == Finding.Severity.ERROR) {
      status = 1;
    }
  }
}
