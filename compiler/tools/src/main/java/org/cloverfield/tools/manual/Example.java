package org.cloverfield.tools.manual;

import org.jspecify.annotations.Nullable;

/**
 * A script that shows a command at work.
 *
 * @param result null if it varies, or does not matter
 */
public record Example(String script, @Nullable String result) {
  /** Reads {@code script => result}. Empty text is no example. */
  static @Nullable Example parse(String text) {
    String[] halves = text.split(" => ", 2);
    return text.isEmpty() ? null : new Example(halves[0], halves.length > 1 ? halves[1] : null);
  }

  /** As it would look at the prompt. */
  String transcript() {
    return "% " + script + (result == null ? "" : "\n" + result);
  }
}
