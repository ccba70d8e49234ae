package org.cloverfield.tools.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.tools.format.FormattedFile;
import org.cloverfield.tools.format.Formatter;
import org.cloverfield.tools.format.Style;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code clover format}. */
@Command(name = "format", description = "Lays out programs, in place. It changes only white space.")
final class FormatCommand implements Callable<Integer> {
  @Mixin private final SourceOptions source = new SourceOptions();

  @Option(
      names = "--check",
      description =
          "Writes nothing. Lists the files that would change, and fails if there are any.")
  private boolean check;

  @Option(names = "--diff", description = "Shows the changes, and writes nothing.")
  private boolean diff;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, and folders to search for .clf, .tcl, .tm and .test files.")
  private List<String> paths = new ArrayList<>();

  private final PrintStream out = Tools.inUtf8(System.out);
  private final PrintStream err = Tools.inUtf8(System.err);
  private int status;

  @Override
  public Integer call() throws InterruptedException {
    return Tools.onDeepStack(this::format);
  }

  private int format() {
    List<SourceFile> files =
        SourcePaths.read(
            paths, SourceFile::isScriptName, source.encoding, source::dialectOf, this::fail);
    Resolver resolver = new Resolver(new Builtins(Tools.newInterp()));
    for (SourceFile file : files) {
      resolver.host().search(file.folder());
      resolver.learn(file);
    }
    resolver.host().faults().forEach(this::fail);
    for (SourceFile file : files) {
      try {
        format(file, resolver);
      } catch (IOException failure) {
        fail(Errno.of(failure).error("couldn't format \"" + file.path() + "\"").getMessage());
      } catch (ScriptError failure) {
        fail(file.path() + ": " + failure.getMessage());
      }
    }
    return status;
  }

  private void format(SourceFile file, Resolver resolver) throws IOException {
    if (Formatter.flawIn(file, resolver) instanceof Survey.Flaw flaw) {
      fail(
          file.finding(
              flaw.offset(),
              Finding.Severity.ERROR,
              "syntax",
              flaw.message() + "; the file is left as it is"));
      return;
    }
    Style style = Style.DEFAULT.configuredFor(file.location());
    Encoding encoding = source.encoding == null ? Encoding.UTF_8 : Encoding.named(source.encoding);
    FormattedFile formatted =
        new FormattedFile(file.path(), encoding, Formatter.format(file, resolver, style), style);
    if (!formatted.differs()) {
      return;
    }
    if (diff) {
      formatted.diff().forEach(line -> out.print(line + "\n"));
    } else {
      if (!check) {
        formatted.write();
      }
      out.println(file.path());
    }
    status |= check ? 1 : 0;
  }

  private void fail(Object message) {
    err.println(message);
    status = 1;
  }
}
