package org.cloverfield.tools.tester;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.StandardStreams;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.report.ErrorReport;
import org.cloverfield.tools.report.Palette;

/** One file of tests, run in an interpreter and a temporary folder of its own. */
public record FileRun(String file, List<TestResult> results, String output) {
  private static final String OBSERVER = "::tcltest::ObserveForRunner";
  private static final int LINES_OF_CONTEXT = 2;

  /**
   * Runs the tests whose names match one of some patterns, or with none all. It needs a deep stack.
   */
  public static FileRun of(String file, List<String> patterns) {
    List<TestResult> results = new ArrayList<>();
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Interp interp = new TieredEngine(Tier.AUTO).newInterp();
    new StandardStreams(output, output).lendTo(interp);
    Dialect dialect = ScriptFiles.dialectOf(file);
    String text = "";
    Value scratch = call(interp, "file", "tempdir");
    try {
      interp.globalVariable("argv0").set(Text.of(file));
      interp.globalVariable("argv").set(Text.EMPTY);
      interp.globalVariable("argc").set(Int.ZERO);
      File home = new File(file).getAbsoluteFile().getParentFile();
      while (home != null && !new File(home, "lib").isDirectory()) {
        home = home.getParentFile();
      }
      if (home != null) {
        ScriptFiles.setProgramFolder(interp, home.getPath());
      }
      call(interp, "package", "require", "tcltest");
      call(
          interp,
          "tcltest::configure",
          "-tmpdir",
          scratch.toString(),
          "-match",
          patterns.isEmpty() ? "*" : ListValue.ofStrings(patterns).toString());
      interp.global().obtain("::tcltest").define(Names.tail(OBSERVER), new Observer(file, results));
      interp.globalVariable("::tcltest::Observer").set(Text.of(OBSERVER));
      text = ScriptFiles.readProgram(interp, file, null, dialect);
      ScriptFiles.run(interp, text, file, dialect);
    } catch (ExitRequest exit) {
      if (exit.status() != 0 && results.stream().noneMatch(TestResult::failed)) {
        results.add(brokenFile(file, "it exited with status " + exit.status()));
      }
    } catch (RuntimeException | VirtualMachineError failure) {
      results.add(
          brokenFile(
              file,
              ErrorReport.explained(
                  failure, interp, new ErrorReport.Program(file, text, dialect), Palette.PLAIN)));
    }
    try {
      interp.close();
      Interp cleaner = interp.newFamily(_ -> {});
      call(cleaner, "file", "delete", "-force", scratch.toString());
    } catch (RuntimeException failure) {
      results.add(brokenFile(file, ErrorReport.of(failure)));
    }
    return new FileRun(file, results, output.toString(StandardCharsets.UTF_8));
  }

  private static TestResult brokenFile(String file, String reason) {
    return new TestResult("(outside any test)", "", file, false, 0, reason);
  }

  private static Value call(Interp interp, String... words) {
    return interp.invoke(ListValue.ofStrings(words).toArray());
  }

  /** What tcltest tells of each test. */
  private static final class Observer extends Command {
    private final String file;
    private final List<TestResult> results;

    Observer(String file, List<TestResult> results) {
      this.file = file;
      this.results = results;
    }

    @Override
    public Value invoke(Interp interp, Value[] words) {
      String name = words[2].toString();
      switch (words[1].toString()) {
        case "differ" -> {
          return Text.of(
              "---- "
                  + name
                  + " differs (- expected, + actual):\n"
                  + difference(words[3].toString(), words[4].toString()));
        }
        case "skipped" -> results.add(new TestResult(name, "", file, true, 0, ""));
        default -> {
          DictValue frame = words[4].asDict();
          String written = Objects.toString(frame.get("file"), file);
          String place =
              (new File(written).getName().equals(new File(file).getName()) ? file : written)
                  + ":"
                  + Objects.toString(frame.get("line"), "1");
          String faults =
              Arrays.stream(words[6].asList().toArray())
                  .map(Value::toString)
                  .collect(Collectors.joining("\n"));
          results.add(
              new TestResult(
                  name, words[3].toString(), place, false, words[5].asLong() / 1e6, faults));
        }
      }
      return Text.EMPTY;
    }

    private static String difference(String expected, String actual) {
      List<String> before = List.of(expected.split("\n", -1));
      List<String> lines =
          UnifiedDiffUtils.generateUnifiedDiff(
              "",
              "",
              before,
              DiffUtils.diff(before, List.of(actual.split("\n", -1))),
              LINES_OF_CONTEXT);
      // The names of files go, and with one line its number.
      return String.join(
          "\n", lines.subList(Math.min(lines.size(), before.size() == 1 ? 3 : 2), lines.size()));
    }
  }
}
