package org.cloverfield.stdlib.text;

import org.cloverfield.runtime.limit.Checkpoint;

/**
 * Searches that a time limit can stop. The JDK's take the product of the two lengths at worst, so
 * they are given only the start of a long needle.
 */
final class Substrings {
  private static final int SHORT_NEEDLE = 64;

  private Substrings() {}

  static int first(String text, String needle, int from) {
    if (needle.length() <= SHORT_NEEDLE) {
      return text.indexOf(needle, from);
    }
    String head = needle.substring(0, SHORT_NEEDLE);
    long spent = 0;
    int at = text.indexOf(head, from);
    while (at >= 0 && !text.startsWith(needle, at)) {
      spent = Checkpoint.spend(spent, needle.length());
      at = text.indexOf(head, at + 1);
    }
    return at;
  }

  static int last(String text, String needle, int from) {
    if (needle.length() <= SHORT_NEEDLE) {
      return text.lastIndexOf(needle, from);
    }
    String head = needle.substring(0, SHORT_NEEDLE);
    long spent = 0;
    int at = text.lastIndexOf(head, from);
    while (at >= 0 && !text.startsWith(needle, at)) {
      spent = Checkpoint.spend(spent, needle.length());
      at = text.lastIndexOf(head, at - 1);
    }
    return at;
  }
}
