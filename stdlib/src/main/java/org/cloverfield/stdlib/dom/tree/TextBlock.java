package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;

/**
 * The text of many parsed nodes in one string. A string for each would double the objects that the
 * collector must move while a document is read.
 */
public final class TextBlock {
  /** A block is sealed once it is this long, so the number of any piece fits in a {@code char}. */
  public static final int LENGTH = 1 << 14;

  private String text = "";
  private int[] bounds = new int[16];
  private char pieces;

  /** Adds the piece that runs from the end of the last one to an offset, and returns its number. */
  public char add(int end) {
    if (pieces + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * bounds.length);
    }
    bounds[pieces + 1] = end;
    return pieces++;
  }

  /** Supplies the text, before any node is asked for its own. */
  public void seal(char[] characters) {
    text = new String(characters, 0, bounds[pieces]);
    bounds = Arrays.copyOf(bounds, pieces + 1);
  }

  String piece(char number) {
    return text.substring(bounds[number], bounds[number + 1]);
  }
}
