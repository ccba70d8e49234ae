package org.cloverfield.tools.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.cloverfield.tools.check.Checker;
import org.cloverfield.tools.check.JsonFindings;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.SourceFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code clover check}. */
@Command(name = "check", description = "Finds faults in programs without running them.")
final class CheckCommand implements Callable<Integer> {
  @Mixin private final SourceOptions source = new SourceOptions();

  @Option(names = "--json", description = "Writes the findings as a JSON array.")
  private boolean json;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, and folders to search for .clf, .tcl, .tm and .test files.")
  private List<String> paths = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    return Tools.onDeepStack(this::check);
  }

  private int check() {
    List<Finding> findings = new ArrayList<>();
    List<SourceFile> files =
        SourcePaths.read(
            paths, SourceFile::isScriptName, source.encoding, source::dialectOf, findings::add);
    findings.addAll(Checker.check(files, new Builtins(Tools.newInterp())));
    PrintStream out = Tools.inUtf8(System.out);
    if (json) {
      out.println(JsonFindings.write(findings));
    } else {
      findings.forEach(out::println);
    }
    return findings.stream().anyMatch(each -> each.severity() == Finding.Severity.ERROR) ? 1 : 0;
  }
}
