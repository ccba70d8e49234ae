package org.cloverfield.tests.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Makes a failing program small, by taking out statements and the blocks around them. */
final class Shrinker {
  private Shrinker() {}

  /** A program that still fails, and from which no statement can go. */
  static String shrink(String program, Predicate<String> fails) {
    List<String> lines = new ArrayList<>(program.lines().toList());
    boolean smaller = true;
    while (smaller) {
      smaller = false;
      for (int first = lines.size() - 1; first >= 0; first--) {
        for (List<String> candidate : reductions(lines, Math.min(first, lines.size() - 1))) {
          if (fails.test(String.join("\n", candidate) + "\n")) {
            lines = candidate;
            smaller = true;
            break;
          }
        }
      }
    }
    return String.join("\n", lines) + "\n";
  }

  /** The lines without the statement that starts at one of them, and with only its inside. */
  private static List<List<String>> reductions(List<String> lines, int first) {
    int last = first < 0 ? -1 : statementEnd(lines, first);
    if (last < 0) {
      return List.of();
    }
    List<String> without = new ArrayList<>(lines);
    without.subList(first, last + 1).clear();
    if (last < first + 2) {
      return List.of(without);
    }
    List<String> unwrapped = new ArrayList<>(without);
    unwrapped.addAll(first, lines.subList(first + 1, last));
    return List.of(without, unwrapped);
  }

  /** The line at which the braces opened from a line on are closed, or -1 if it closes others. */
  private static int statementEnd(List<String> lines, int first) {
    int open = 0;
    for (int line = first; line < lines.size(); line++) {
      for (char c : lines.get(line).toCharArray()) {
        open += c == '{' ? 1 : c == '}' ? -1 : 0;
        if (open < 0) {
          return -1;
        }
      }
      if (open == 0) {
        return line;
      }
    }
    return -1;
  }
}
