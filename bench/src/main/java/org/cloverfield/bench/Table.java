package org.cloverfield.bench;

import java.util.List;
import java.util.Locale;

/** Writes the comparison as a Markdown table, with each group under its mean. */
final class Table {
  private Table() {}

  static String of(List<Group> groups) {
    StringBuilder table =
        new StringBuilder(
            "| program | `tclsh`, s | `clover`, s | times as fast |\n|---|--:|--:|--:|\n");
    for (Group group : groups) {
      table.append(
          "| **%s**, geometric mean | | | **%s** |\n"
              .formatted(group.title(), Group.show(group.geometricMean())));
      group.rows().forEach(row -> table.append(line(row)));
    }
    return table.toString();
  }

  static String line(Group.Row row) {
    return String.format(
        Locale.ROOT,
        "| `%s` | %.2f | %.2f | %s |\n",
        row.name(),
        row.tclsh(),
        row.clover(),
        Group.show(row.ratio()));
  }
}
