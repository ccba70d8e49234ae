package org.cloverfield.stdlib.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Finds the names that a misspelt one is close to. */
public final class Spelling {
  private static final int MOST = 3;
  private static final int LONGEST_NAME = 100;

  private Spelling() {}

  /** The question that offers some names, or the empty string for none. */
  public static String didYouMean(List<String> names) {
    return names.isEmpty() ? "" : "did you mean \"" + String.join("\" or \"", names) + "\"?";
  }

  /** The few closest candidates, in order. A longer name may be further from them. */
  public static List<String> nearest(String name, Collection<String> candidates) {
    List<String> nearest = new ArrayList<>();
    int best =
        name.length() < 3 || name.length() > LONGEST_NAME ? -1 : Math.min(2, name.length() / 3);
    for (String candidate : candidates) {
      boolean possible =
          !candidate.equals(name) && Math.abs(candidate.length() - name.length()) <= best;
      int distance = possible ? distance(name, candidate) : Integer.MAX_VALUE;
      if (distance < best) {
        nearest.clear();
        best = distance;
      }
      if (distance == best) {
        nearest.add(candidate);
      }
    }
    return nearest.stream().sorted().distinct().limit(MOST).toList();
  }

  /** How many characters must be added, dropped, changed or swapped with a neighbour. */
  public static int distance(String a, String b) {
    int[][] steps = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          steps[i][j] = i + j;
          continue;
        }
        int changed = steps[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        steps[i][j] = Math.min(changed, Math.min(steps[i - 1][j], steps[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          steps[i][j] = Math.min(steps[i][j], steps[i - 2][j - 2] + 1);
        }
      }
    }
    return steps[a.length()][b.length()];
  }
}
