package org.cloverfield.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The results for programs of one kind, fastest first. Each kind has a mean of its own. */
record Group(String title, List<Row> rows) {
  /** One program's median times, in seconds. */
  record Row(String name, double tclsh, double clover) {
    double ratio() {
      return tclsh / clover;
    }
  }

  Group {
    rows = rows.stream().sorted(Comparator.comparingDouble(Row::ratio).reversed()).toList();
  }

  double geometricMean() {
    return Math.exp(
        rows.stream().mapToDouble(row -> Math.log(row.ratio())).average().orElseThrow());
  }

  /** A ratio as it is shown. Near 1, a single decimal would hide which side is faster. */
  static String show(double ratio) {
    return String.format(Locale.ROOT, ratio < 2 ? "%.2f" : "%.1f", ratio);
  }
}
