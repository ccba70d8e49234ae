package org.cloverfield.tools.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cloverfield.tools.survey.SourceFile;

/** The changes to a file's runs of blanks, noted in any order. */
final class Blanks {
  private record Change(int start, int end, String text) {}

  /** The blanks between two words of a command. */
  private record Gap(int start, int end) {}

  private final SourceFile file;
  private final List<Change> changes = new ArrayList<>();
  private final Map<Integer, List<Gap>> gapsByLine = new HashMap<>();

  Blanks(SourceFile file) {
    this.file = file;
  }

  void replace(int start, int end, String text) {
    changes.add(new Change(start, end, text));
  }

  /** Notes a gap, which becomes one space unless its line is part of a table. */
  void betweenWords(int start, int end) {
    gapsByLine.computeIfAbsent(file.lineOf(start), _ -> new ArrayList<>()).add(new Gap(start, end));
  }

  String result() {
    List<Change> all = new ArrayList<>(changes);
    gapsByLine.forEach(
        (line, gaps) -> {
          if (!hasTab(gaps) && !areAligned(line, line - 1) && !areAligned(line, line + 1)) {
            gaps.forEach(gap -> all.add(new Change(gap.start(), gap.end(), " ")));
          }
        });
    all.sort(Comparator.comparingInt(Change::start));
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (Change change : all) {
      out.append(file.text(), copied, change.start()).append(change.text());
      copied = change.end();
    }
    return out.append(file.text(), copied, file.text().length()).toString();
  }

  /** Where a tab leads depends on the reader's settings, so it may be aligning anything. */
  private boolean hasTab(List<Gap> gaps) {
    return gaps.stream().anyMatch(gap -> file.text().indexOf('\t', gap.start(), gap.end()) >= 0);
  }

  /** Whether each line has a word in one column, and one of them is padded to put it there. */
  private boolean areAligned(int line, int other) {
    return gapsByLine.containsKey(other)
        && !(Collections.disjoint(columns(line, 2), columns(other, 1))
            && Collections.disjoint(columns(line, 1), columns(other, 2)));
  }

  /** The columns, after the indentation, of the words that follow gaps of some width or more. */
  private Set<Integer> columns(int line, int width) {
    int origin = skip(file.text(), file.startOfLine(line));
    return gapsByLine.getOrDefault(line, List.of()).stream()
        .filter(gap -> gap.end() - gap.start() >= width)
        .map(gap -> gap.end() - origin)
        .collect(Collectors.toSet());
  }

  /** The offset after the spaces and tabs at another. */
  static int skip(String text, int from) {
    int at = from;
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }
}
