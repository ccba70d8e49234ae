package org.cloverfield.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Times whole programs under the launcher and under tclsh in turn, and writes the table and the
 * chart of {@code docs/performance.md}. Run it from the project's root, on an idle machine.
 */
public final class Comparison {
  private static final Path PROGRAMS = Path.of("bench/programs");
  private static final Path PAGE = Path.of("docs/performance.md");
  private static final Path CHART = Path.of("docs/performance.svg");
  private static final String TABLE_MARK = "<!-- table -->\n";

  /** These measure how cost grows with size, so a ratio at one size says little. */
  private static final Set<String> SCALING = Set.of("edits", "escapes", "snapshots", "views");

  /** One program's median times, in seconds. */
  record Row(String name, double tclsh, double clover) {
    double ratio() {
      return tclsh / clover;
    }
  }

  private record Run(double seconds, String output) {}

  private Comparison() {}

  /** The one optional argument is the number of pairs of runs for each program. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int pairs = arguments.length == 0 ? 3 : Integer.parseInt(arguments[0]);
    run("./clover", "examples/hello.clf"); // Builds and trains, if need be.
    List<Row> rows = new ArrayList<>();
    try (var files = Files.list(PROGRAMS)) {
      for (Path file : files.sorted().toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".tcl") && !SCALING.contains(name.replace(".tcl", ""))) {
          rows.add(measure(name.replace(".tcl", ""), file, pairs));
          System.out.print(line(rows.getLast()));
        }
      }
    }
    rows.sort(Comparator.comparingDouble(Row::ratio).reversed());
    double mean =
        Math.exp(rows.stream().mapToDouble(row -> Math.log(row.ratio())).average().orElseThrow());
    Files.writeString(CHART, Chart.of(rows, mean));
    writeTable(rows, mean);
  }

  private static Row measure(String name, Path file, int pairs)
      throws IOException, InterruptedException {
    double[] theirs = new double[pairs];
    double[] ours = new double[pairs];
    for (int i = 0; i < pairs; i++) {
      Run clover = run("./clover", file.toString());
      Run tclsh = run("tclsh", file.toString());
      if (!clover.output().equals(tclsh.output())) {
        throw new IOException(file + " printed another answer than under tclsh");
      }
      ours[i] = clover.seconds();
      theirs[i] = tclsh.seconds();
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    return new Row(name, theirs[pairs / 2], ours[pairs / 2]);
  }

  private static Run run(String... command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return new Run((double) (System.nanoTime() - start) / 1e9, output);
  }

  private static String line(Row row) {
    return String.format(
        Locale.ROOT,
        "| `%s` | %.2f | %.2f | %.1f |\n",
        row.name(),
        row.tclsh(),
        row.clover(),
        row.ratio());
  }

  private static void writeTable(List<Row> rows, double mean) throws IOException {
    StringBuilder table =
        new StringBuilder(
            "| program | `tclsh`, s | `clover`, s | times as fast |\n|---|--:|--:|--:|\n");
    rows.forEach(row -> table.append(line(row)));
    table.append(String.format(Locale.ROOT, "| geometric mean | | | **%.1f** |\n", mean));
    String page = Files.readString(PAGE);
    int start = page.indexOf(TABLE_MARK) + TABLE_MARK.length();
    int end = page.lastIndexOf(TABLE_MARK);
    if (end < start) {
      throw new IOException(PAGE + " needs two lines that read " + TABLE_MARK.strip());
    }
    Files.writeString(PAGE, page.substring(0, start) + table + page.substring(end));
  }
}
