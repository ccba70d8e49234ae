package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import org.cloverfield.runtime.value.Text;

/**
 * Many parsed texts and attribute values in one string, as numbered pieces. A string for each would
 * triple the objects that the collector must move while a document is read.
 *
 * <p>Until the block is sealed its characters are in a buffer, and those after the last piece are
 * <em>pending</em>.
 */
public final class TextBlock {
  /** A block is full with this many characters or pieces. */
  public static final int CAPACITY = 1 << 14;

  private static final char[] SEALED = {};

  private char[] buffer;
  private String text = "";
  private int length;
  private int[] bounds;
  private char pieces;

  public TextBlock() {
    this(new char[256], new int[16]);
  }

  private TextBlock(char[] buffer, int[] bounds) {
    this.buffer = buffer;
    this.bounds = bounds;
  }

  public void append(char[] source, int start, int count) {
    reserve(count);
    System.arraycopy(source, start, buffer, length, count);
    length += count;
  }

  public void append(String source) {
    reserve(source.length());
    source.getChars(0, source.length(), buffer, length);
    length += source.length();
  }

  private void reserve(int more) {
    if (more > buffer.length - length) {
      int needed = Text.checkLength((long) length + more);
      buffer = Arrays.copyOf(buffer, Math.clamp(2L * buffer.length, needed, Text.MAX_LENGTH));
    }
  }

  public boolean hasPending() {
    return length > bounds[pieces];
  }

  /** Drops the pending characters if they are all white space. */
  public void dropBlank() {
    for (int at = bounds[pieces]; at < length; at++) {
      if (!XmlSyntax.isSpace(buffer[at])) {
        return;
      }
    }
    length = bounds[pieces];
  }

  /** Makes the pending characters a piece, and returns its number. */
  public char cut() {
    if (pieces + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * bounds.length);
    }
    bounds[pieces + 1] = length;
    return pieces++;
  }

  char nextPiece() {
    return pieces;
  }

  public boolean isFull() {
    return length >= CAPACITY || pieces >= CAPACITY;
  }

  /** Ends this block, and returns an empty one that has its buffers. */
  public TextBlock seal() {
    TextBlock successor = new TextBlock(buffer, bounds);
    text = new String(buffer, 0, length);
    buffer = SEALED;
    bounds = Arrays.copyOf(bounds, pieces + 1);
    return successor;
  }

  void give(int number, TextTaker taker) {
    if (buffer == SEALED) {
      taker.take(text, bounds[number], bounds[number + 1]);
    } else {
      taker.take(piece(number));
    }
  }

  String piece(int number) {
    int start = bounds[number];
    int end = bounds[number + 1];
    return buffer == SEALED ? text.substring(start, end) : new String(buffer, start, end - start);
  }
}
