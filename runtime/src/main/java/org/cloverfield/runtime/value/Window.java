package org.cloverfield.runtime.value;

import java.util.function.Predicate;

/**
 * A part of a text, for a reader that needs a Java string but may look at little of it.
 *
 * <p>Long text that is growing, or is a rope, is <em>scattered</em>: its string would be a copy of
 * all of it, made anew after each edit. A reader tries a small window and widens it until the
 * answer is certain, so it pays in proportion to what it looks at. Text stops being scattered once
 * its windows have cost as much as one copy.
 *
 * @param text the characters in the window
 * @param start the index in the whole text of the first of them
 * @param reachesEnd whether the whole text ends where the window does
 */
public record Window(Text text, int start, boolean reachesEnd) {
  private static final int FIRST_RADIUS = 64;
  private static final int WIDENING = 4;
  private static final int SHORTEST_SCATTERED = 512;

  /** Whether reading this value by parts is likely to be cheaper than asking for its string. */
  public static boolean isScattered(Value value) {
    return value instanceof Text text && text.length >= SHORTEST_SCATTERED && lacksString(text);
  }

  private static boolean lacksString(Text text) {
    return text instanceof GrowingText growing
        ? growing.isScattered()
        : text instanceof Rope rope && rope.isScattered();
  }

  /**
   * The first of ever wider windows around an index that is enough, or else the whole text, which
   * is not tested. The index is at most the length.
   */
  public static Window around(Text whole, int index, Predicate<Window> isEnough) {
    for (long radius = FIRST_RADIUS;
        radius < whole.length / WIDENING && isScattered(whole);
        radius *= WIDENING) {
      int from = (int) Math.max(0, index - radius);
      int to = (int) Math.min(whole.length, index + radius);
      Window window = new Window(part(whole, from, to), from, to == whole.length);
      if (isEnough.test(window)) {
        return window;
      }
    }
    return new Window(whole, 0, true);
  }

  /** As {@link Text#range}, but flat, and counted toward making the whole text flat. */
  public static Text part(Text whole, int from, int to) {
    FlatText part = whole.range(from, to).flat();
    if (whole instanceof Rope rope) {
      rope.countCopy(part.length);
    }
    return part;
  }

  /** Whether two string forms are equal. It reads little past the first difference. */
  static boolean haveSameCharacters(Value left, Value right) {
    return isScattered(left) || isScattered(right)
        ? haveSameParts(left.asText(), right.asText())
        : left.toString().equals(right.toString());
  }

  private static boolean haveSameParts(Text left, Text right) {
    if (left.length != right.length) {
      return false;
    }
    Window front = around(left, 0, window -> !window.isStartOf(right));
    return front.reachesEnd && left.toString().equals(right.toString());
  }

  private boolean isStartOf(Text other) {
    return text.sameText(part(other, 0, text.length));
  }
}
