package org.cloverfield.stdlib.csv;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.stdlib.channel.StrictLines;

/** Tells from a file's first rows what stands between its cells. */
final class Separators {
  /** A comma comes last, as it may also be a decimal point in every row. */
  private static final String CANDIDATES = "\t;,";

  private static final int SAMPLED_ROWS = 5;
  private static final int LONGEST_SAMPLE = 1 << 16;

  private final StringBuilder sample = new StringBuilder();

  /** For each row that is not blank, how often each candidate stands outside quotes. */
  private final List<int[]> counts = new ArrayList<>();

  Separators(String first, StrictLines rest) {
    int[] row = new int[CANDIDATES.length()];
    boolean quoted = false;
    for (String line = first;
        line != null;
        line =
            counts.size() < SAMPLED_ROWS && sample.length() < LONGEST_SAMPLE ? rest.next() : null) {
      sample.append(line).append('\n');
      for (int i = 0; i < line.length(); i++) {
        quoted ^= line.charAt(i) == '"';
        int candidate = CANDIDATES.indexOf(line.charAt(i));
        if (!quoted && candidate >= 0) {
          row[candidate]++;
        }
      }
      if (!quoted && !line.isEmpty()) {
        counts.add(row);
        row = new int[CANDIDATES.length()];
      }
    }
  }

  /** The lines that were read to tell. */
  String sample() {
    return sample.toString();
  }

  /** One that each row has equally often, or else the one that is in most rows. */
  char likeliest() {
    int best = CANDIDATES.length() - 1;
    long bestRows = 0;
    for (int i = 0; i < CANDIDATES.length(); i++) {
      int candidate = i;
      long rows = counts.stream().filter(row -> row[candidate] > 0).count();
      if (rows > 0
          && counts.stream().allMatch(row -> row[candidate] == counts.getFirst()[candidate])) {
        return CANDIDATES.charAt(i);
      }
      if (rows > bestRows) {
        best = i;
        bestRows = rows;
      }
    }
    return CANDIDATES.charAt(best);
  }
}
