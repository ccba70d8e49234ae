package org.cloverfield.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * Draws the comparison as bars that start from a line at the speed of tclsh. The scale is
 * logarithmic, so half as fast goes as far to the left as twice as fast goes to the right.
 */
final class Chart {
  private static final int MARGIN = 12;
  private static final int LEFT = 130;
  private static final int TOP = 34;
  private static final int WIDTH = 460;
  private static final int ROW = 20;
  private static final int HEADING = 32;

  private final StringBuilder svg = new StringBuilder();
  private final double scale;
  private final double tclshX;

  private Chart(List<Group> groups) {
    DoubleSummaryStatistics logs =
        groups.stream()
            .flatMap(group -> group.rows().stream())
            .mapToDouble(row -> Math.log(row.ratio()))
            .summaryStatistics();
    double lowest = Math.min(0, logs.getMin());
    scale = WIDTH / (Math.max(Math.log(2), logs.getMax()) - lowest);
    tclshX = LEFT - lowest * scale;
  }

  static String of(List<Group> groups) {
    return new Chart(groups).draw(groups);
  }

  private String draw(List<Group> groups) {
    int bottom = TOP + groups.stream().mapToInt(Chart::heightOf).sum();
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='13'>",
        LEFT + WIDTH + 60, bottom + 26);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    add(
        "<text x='%d' y='24'>Times as fast as tclsh, start-up included, on a logarithmic"
            + " scale</text>",
        MARGIN);
    int top = TOP;
    for (Group group : groups) {
      drawGroup(group, top);
      top += heightOf(group);
    }
    add("<text x='%.1f' y='%d' text-anchor='middle'>tclsh</text></svg>", tclshX, bottom + 18);
    return svg.toString();
  }

  private static int heightOf(Group group) {
    return HEADING + ROW * group.rows().size();
  }

  private void drawGroup(Group group, int top) {
    add(
        "<text x='%d' y='%d' font-weight='bold'>%s: geometric mean %s</text>",
        MARGIN, top + HEADING - 8, escape(group.title()), Group.show(group.geometricMean()));
    int y = top + HEADING;
    for (Group.Row row : group.rows()) {
      drawRow(row, y);
      y += ROW;
    }
    add("<path d='M%.1f %dV%d' stroke='black'/>", tclshX, top + HEADING - 2, y + 2);
  }

  private void drawRow(Group.Row row, int y) {
    double end = tclshX + Math.log(row.ratio()) * scale;
    add("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 8, y + 14, escape(row.name()));
    add(
        "<rect x='%.1f' y='%d' width='%.1f' height='15' fill='%s'/>",
        Math.min(tclshX, end),
        y + 2,
        Math.abs(end - tclshX),
        row.ratio() < 1 ? "#c0392b" : "#2e8b57");
    add(
        "<text x='%.1f' y='%d'>%s</text>",
        Math.max(tclshX, end) + 6, y + 14, Group.show(row.ratio()));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
