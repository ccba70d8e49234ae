package org.cloverfield.stdlib.dom.xpath;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table of XPath's {@code translate}. A query uses one for many nodes, so the last is kept. */
final class Transliteration {
  private static final int DROPPED = -1;
  private static final int LONGEST_KEPT = 1 << 12;
  private static volatile @Nullable Transliteration last;

  private final String from;
  private final String to;
  private final Map<Integer, Integer> changes = new HashMap<>();

  /** By a character's low byte, whether it may be among the changes. */
  private final boolean[] mayChange = new boolean[256];

  private Transliteration(String from, String to) {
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

  static Transliteration of(String from, String to) {
    Transliteration table = last;
    if (table == null || !table.from.equals(from) || !table.to.equals(to)) {
      table = new Transliteration(from, to);
      last = Math.max(from.length(), to.length()) <= LONGEST_KEPT ? table : null;
    }
    return table;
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
