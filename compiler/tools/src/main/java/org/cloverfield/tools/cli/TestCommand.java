package org.cloverfield.tools.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import javax.xml.stream.XMLStreamException;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.tester.FileRun;
import org.cloverfield.tools.tester.JunitXml;
import org.cloverfield.tools.tester.TestResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code clover test}. */
@Command(name = "test", description = "Runs files of tests, several at a time.")
final class TestCommand implements Callable<Integer> {
  @Option(
      names = "--filter",
      paramLabel = "PATTERN",
      description =
          "Runs only the tests whose names hold this text or glob pattern. It may be repeated.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also writes a report in JUnit's XML.")
  private @Nullable Path junit;

  @Parameters(
      paramLabel = "PATH",
      description =
          "Files, and folders to search for .test and .test.clf files. By default, this folder.")
  private List<String> paths = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException, ExecutionException, XMLStreamException {
    List<String> patterns = filters.stream().map(filter -> "*" + filter + "*").toList();
    List<String> files =
        SourcePaths.find(
                paths.isEmpty() ? List.of(".") : paths,
                name ->
                    ScriptFiles.hasEnding(name, ".test")
                        || ScriptFiles.hasEnding(name, ".test.clf"))
            .stream()
            .map(file -> file.toPath().normalize().toString())
            .distinct()
            .toList();
    PrintStream out = Tools.inUtf8(System.out);
    List<FileRun> runs = new ArrayList<>();
    try (ExecutorService pool =
        Executors.newFixedThreadPool(Math.max(2, Runtime.getRuntime().availableProcessors()))) {
      for (Future<FileRun> pending :
          files.stream().map(file -> pool.submit(() -> runOnDeepStack(file, patterns))).toList()) {
        runs.add(pending.get());
        show(runs.getLast(), out);
      }
    }
    List<TestResult> all = runs.stream().flatMap(run -> run.results().stream()).toList();
    long failed = all.stream().filter(TestResult::failed).count();
    long skipped = all.stream().filter(TestResult::skipped).count();
    out.println(
        all.isEmpty()
            ? "no test ran"
            : (all.size() - failed - skipped)
                + " passed, "
                + failed
                + " failed, "
                + skipped
                + " skipped");
    if (junit != null) {
      try {
        Files.writeString(junit, JunitXml.of(runs));
      } catch (IOException failure) {
        throw Errno.of(failure).error("couldn't write \"" + junit + "\"");
      }
    }
    return failed > 0 || all.isEmpty() ? 1 : 0;
  }

  private static FileRun runOnDeepStack(String file, List<String> patterns)
      throws InterruptedException, ExecutionException {
    FutureTask<FileRun> run = new FutureTask<>(() -> FileRun.of(file, patterns));
    new Thread(null, run, "clover", Launch.STACK_BYTES).start();
    return run.get();
  }

  private static void show(FileRun run, PrintStream out) {
    List<TestResult> failures = run.results().stream().filter(TestResult::failed).toList();
    for (TestResult failure : failures) {
      out.println(
          (failure.place() + ": FAILED " + failure.name() + " " + failure.description()).strip());
      out.println(failure.faults().indent(4));
    }
    if (!failures.isEmpty() && !run.output().isEmpty()) {
      out.println(run.file() + " printed:\n" + run.output().indent(4));
    }
  }
}
