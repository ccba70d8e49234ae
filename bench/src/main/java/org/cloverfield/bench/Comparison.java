package org.cloverfield.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.bench.Group.Row;

/**
 * Times programs under the launcher and under tclsh in turn, and writes the table and the chart of
 * {@code docs/performance.md}. Run it from the project's root, on an idle machine.
 */
public final class Comparison {
  private static final Path PAGE = Path.of("docs/performance.md");
  private static final Path CHART = Path.of("docs/performance.svg");
  private static final String TABLE_MARK = "<!-- table -->\n";

  private record Run(double seconds, String output) {}

  private Comparison() {}

  /** The one optional argument is the number of pairs of runs for each program. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int pairs = arguments.length == 0 ? 3 : Integer.parseInt(arguments[0]);
    if (new ProcessBuilder("tclsh", "bench/needs.tcl").inheritIO().start().waitFor() != 0) {
      System.exit(1);
    }
    run("./clover", "examples/hello.clf"); // Builds and trains, if need be.
    List<Group> groups =
        List.of(
            measureGroup("Library code", Path.of("bench/library"), pairs),
            measureGroup("Whole programs", Path.of("bench/programs"), pairs),
            measureGroup("Small programs", Path.of("bench/small"), pairs));
    Files.writeString(CHART, Chart.of(groups));
    writeTable(Table.of(groups));
  }

  private static Group measureGroup(String title, Path folder, int pairs)
      throws IOException, InterruptedException {
    List<Row> rows = new ArrayList<>();
    try (var files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".tcl")) {
          rows.add(measure(name.replace(".tcl", ""), file, pairs));
          System.out.print(Table.line(rows.getLast()));
        }
      }
    }
    return new Group(title, rows);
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
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + output);
    }
    return new Run((double) (System.nanoTime() - start) / 1e9, output);
  }

  private static void writeTable(String table) throws IOException {
    String page = Files.readString(PAGE);
    int start = page.indexOf(TABLE_MARK) + TABLE_MARK.length();
    int end = page.lastIndexOf(TABLE_MARK);
    if (end < start) {
      throw new IOException(PAGE + " needs two lines that read " + TABLE_MARK.strip());
    }
    Files.writeString(PAGE, page.substring(0, start) + table + page.substring(end));
  }
}
