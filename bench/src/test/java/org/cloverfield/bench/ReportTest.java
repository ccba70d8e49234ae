package org.cloverfield.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Library code", List.of(new Group.Row("slow", 1, 2), new Group.Row("fast", 4, 2))),
          new Group("Small programs", List.of(new Group.Row("tiny", 8, 1))));

  @Test
  void theTableGivesEachGroupItsOwnMean() {
    assertEquals(
        """
        | program | `tclsh`, s | `clover`, s | times as fast |
        |---|--:|--:|--:|
        | **Library code**, geometric mean | | | **1.00** |
        | `fast` | 4.00 | 2.00 | 2.0 |
        | `slow` | 1.00 | 2.00 | 0.50 |
        | **Small programs**, geometric mean | | | **8.0** |
        | `tiny` | 8.00 | 1.00 | 8.0 |
        """,
        Table.of(GROUPS));
  }

  @Test
  void theChartGivesEachGroupItsOwnMean() {
    assertEquals(
        List.of("Library code: geometric mean 1.00", "Small programs: geometric mean 8.0"),
        inChart("'bold'>([^<]*)<"));
  }

  @Test
  void aSlowerProgramsBarGoesLeftFromTheLine() {
    assertEquals(List.of("245.0", "245.0"), inChart("<path d='M(\\S+) "));
    assertEquals(List.of("245.0", "130.0", "245.0"), inChart("<rect x='([^']*)'"));
    assertEquals(List.of("115.0", "115.0", "345.0"), inChart("width='([^']*)' height='15'"));
  }

  private static List<String> inChart(String pattern) {
    return Pattern.compile(pattern)
        .matcher(Chart.of(GROUPS))
        .results()
        .map(found -> found.group(1))
        .toList();
  }
}
