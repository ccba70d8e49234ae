package org.cloverfield.stdlib.text;

import org.cloverfield.runtime.limit.Checkpoint;

/**
 * Searches that a time limit can stop. The JDK's take the product of the two lengths at worst, so
 * they are given only the start of a long needle.
 */
public final class Substrings {
  private static final int SHORT_NEEDLE = 64;

  private Substrings() {}

  public static int first(String text, String needle, int from) {
    return find(text, needle, from, 1);
  }

  static int last(String text, String needle, int from) {
    return find(text, needle, from, -1);
  }

  private static int find(String text, String needle, int from, int step) {
    boolean isShort = needle.length() <= SHORT_NEEDLE;
    String head = isShort ? needle : needle.substring(0, SHORT_NEEDLE);
    long spent = 0;
    for (int at = from; ; at += step) {
      at = step > 0 ? text.indexOf(head, at) : text.lastIndexOf(head, at);
      if (isShort || at < 0 || text.startsWith(needle, at)) {
        return at;
      }
      spent = Checkpoint.spend(spent, needle.length());
    }
  }
}
