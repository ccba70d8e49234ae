package org.cloverfield.bench;

import java.util.List;
import java.util.Locale;

/** Draws the comparison as bars, with a line at the speed of tclsh. */
final class Chart {
  private static final int LEFT = 100;
  private static final int TOP = 40;
  private static final int WIDTH = 480;
  private static final int ROW = 20;

  private Chart() {}

  static String of(List<Comparison.Row> rows, double mean) {
    double scale = WIDTH / Math.max(1, rows.getFirst().ratio());
    int bottom = TOP + ROW * rows.size();
    StringBuilder svg = new StringBuilder();
    add(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='13'>",
        LEFT + WIDTH + 60,
        bottom + 26);
    add(svg, "<rect width='100%%' height='100%%' fill='white'/>");
    add(
        svg,
        "<text x='%d' y='24' font-weight='bold'>Times as fast as tclsh, whole process (geometric"
            + " mean %.1f)</text>",
        LEFT,
        mean);
    int y = TOP;
    for (Comparison.Row row : rows) {
      double length = row.ratio() * scale;
      String name = row.name().replace("&", "&amp;").replace("<", "&lt;");
      add(svg, "<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 8, y + 14, name);
      add(
          svg,
          "<rect x='%d' y='%d' width='%.1f' height='15' fill='%s'/>",
          LEFT,
          y + 2,
          length,
          row.ratio() < 1 ? "#c0392b" : "#2e8b57");
      add(
          svg,
          "<text x='%.1f' y='%d'>%.1f</text>",
          LEFT + Math.max(length, scale) + 6,
          y + 14,
          row.ratio());
      y += ROW;
    }
    add(svg, "<path d='M%.1f %dV%d' stroke='black'/>", LEFT + scale, TOP - 2, bottom + 4);
    add(
        svg,
        "<text x='%.1f' y='%d' text-anchor='middle'>tclsh</text></svg>",
        LEFT + scale,
        bottom + 18);
    return svg.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static void add(StringBuilder svg, String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
