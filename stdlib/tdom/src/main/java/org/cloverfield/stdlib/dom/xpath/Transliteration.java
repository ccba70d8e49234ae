package org.cloverfield.stdlib.dom.xpath;

import java.util.HashMap;
import java.util.Map;

/** The table of XPath's {@code translate}. */
final class Transliteration {
  private static final int DROPPED = -1;

  private final String from;
  private final String to;
  private final Map<Integer, Integer> changes = new HashMap<>();

  /** By a character's low byte, whether it may be among the changes. */
  private final boolean[] mayChange = new boolean[256];

  Transliteration(String from, String to) {
    this.from = from;
    this.to = to;
    for (int at = 0, toAt = 0; at < from.length(); ) {
      int source = from.codePointAt(at);
      int target = toAt < to.length() ? to.codePointAt(toAt) : DROPPED;
      changes.putIfAbsent(source, target);
      mayChange[source & 0xFF] = true;
      at += Character.charCount(source);
      toAt += Character.charCount(target);
    }
  }

  boolean isFor(String from, String to) {
    return this.from.equals(from) && this.to.equals(to);
  }

  String apply(String text) {
    StringBuilder translated = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int source = text.codePointAt(at);
      int target = mayChange[source & 0xFF] ? changes.getOrDefault(source, source) : source;
      if (target != DROPPED) {
        translated.appendCodePoint(target);
      }
      at += Character.charCount(source);
    }
    return translated.toString();
  }
}
