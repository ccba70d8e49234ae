package org.cloverfield.tests.scripts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloverfield.tools.testing.ScriptRun;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the examples, and the code in the docs, in every engine. A {@code clf} or {@code tcl} fence
 * must run without an error. If the next fence is an {@code output} one, it must print that.
 */
class SamplesTest {
  private static final Path ROOT = Path.of("../..");
  private static final Path EXPECTED = Path.of("src/test/examples");
  private static final Pattern FENCE = Pattern.compile("(?ms)^( *)```(\\w*)\n(.*?)^ *```$");

  /** The output is null if any will do. */
  private record Sample(String name, String file, String script, String output) {
    Stream<DynamicTest> tests() {
      return ScriptRun.engines().entrySet().stream()
          .map(
              engine ->
                  dynamicTest(
                      name + " [" + engine.getKey() + "]",
                      () -> check(ScriptRun.of(engine.getValue().get(), script, file))));
    }

    private void check(ScriptRun run) {
      assertNull(run.error(), name);
      if (output != null) {
        assertEquals(output, run.out(), name);
      }
    }
  }

  private static List<Path> filesIn(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().matches(".*\\." + ending)).sorted().toList();
    }
  }

  @TestFactory
  Stream<DynamicTest> examples() throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (Path file : filesIn("examples", "(clf|tcl)")) {
      if (isPartOfAWholeProgram(file)) {
        continue;
      }
      String name = file.getFileName().toString();
      Path expected = EXPECTED.resolve(name + ".out");
      assertTrue(Files.exists(expected), "put the output of " + name + " in " + expected);
      samples.add(
          new Sample(name, file.toString(), Files.readString(file), Files.readString(expected)));
    }
    assertFalse(samples.isEmpty());
    return samples.stream().flatMap(Sample::tests);
  }

  /** Those have tests of their own, which scripts/test-programs runs. */
  private static boolean isPartOfAWholeProgram(Path file) {
    Path examples = ROOT.resolve("examples");
    return Files.exists(examples.resolve(examples.relativize(file).getName(0)).resolve("main.clf"));
  }

  @TestFactory
  Stream<DynamicTest> docs() throws IOException {
    List<Path> pages = new ArrayList<>(filesIn("docs", "md"));
    Stream.of(ROOT.resolve("README.md")).filter(Files::exists).forEach(pages::add);
    List<Sample> samples = new ArrayList<>();
    for (Path page : pages) {
      samples.addAll(samplesOf(page));
    }
    assertFalse(samples.isEmpty());
    return samples.stream().flatMap(Sample::tests);
  }

  private static List<Sample> samplesOf(Path page) throws IOException {
    String text = Files.readString(page);
    List<MatchResult> fences = FENCE.matcher(text).results().toList();
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < fences.size(); i++) {
      MatchResult fence = fences.get(i);
      String language = fence.group(2);
      String name =
          page.getFileName() + ":" + (text.substring(0, fence.start()).lines().count() + 1);
      assertFalse(language.equals("output"), name + ": this output follows no sample");
      if (language.equals("clf") || language.equals("tcl")) {
        boolean checked = i + 1 < fences.size() && fences.get(i + 1).group(2).equals("output");
        String output = checked ? contents(fences.get(++i)) : null;
        samples.add(new Sample(name, "sample." + language, contents(fence), output));
      }
    }
    return samples;
  }

  private static String contents(MatchResult fence) {
    return fence.group(3).indent(-fence.group(1).length());
  }
}
