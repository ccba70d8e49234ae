package org.cloverfield.stdlib.dom.write;

import java.util.Arrays;
import java.util.function.Consumer;
import org.cloverfield.runtime.limit.Checkpoint;

/** Collects output, and hands it on in pieces that split no character. */
public final class Sink {
  private static final int PIECE = 1 << 15;
  private static final int WINDOW = 128;

  /** So many characters stay behind when a piece is handed on, for {@link #endsWithBrackets}. */
  private static final int KEPT = 2;

  private final Consumer<String> target;
  private char[] chars = new char[256];
  private int length;
  private long spent;

  public Sink(Consumer<String> target) {
    this.target = target;
  }

  Sink append(char c) {
    if (length == chars.length) {
      makeRoom();
    }
    chars[length++] = c;
    return this;
  }

  Sink append(String text) {
    for (int at = 0, end = text.length(); at < end; ) {
      int count = room(end - at);
      text.getChars(at, at + count, chars, length);
      length += count;
      at += count;
    }
    return this;
  }

  /**
   * Appends text up to a character that may need an escape, and returns where that is.
   *
   * @param needsCare tells those for each ASCII character, and last for all up to the surrogates
   */
  int appendPlain(String source, int start, int end, boolean[] needsCare) {
    int at = start;
    while (at < end) {
      // It copies first, since an array is searched faster than a string.
      int count = room(Math.min(end - at, WINDOW));
      source.getChars(at, at + count, chars, length);
      int plain = endOfPlain(chars, length, length + count, needsCare) - length;
      length += plain;
      at += plain;
      if (plain < count) {
        break;
      }
    }
    return at;
  }

  private static int endOfPlain(char[] chars, int start, int end, boolean[] needsCare) {
    for (int at = start; at < end; at++) {
      char c = chars[at];
      if (c >= Character.MIN_SURROGATE || needsCare[Math.min(c, 0x80)]) {
        return at;
      }
    }
    return end;
  }

  void repeat(String text, int count) {
    for (int i = 0; i < count; i++) {
      append(text);
    }
  }

  boolean endsWithBrackets() {
    return length >= 2 && chars[length - 1] == ']' && chars[length - 2] == ']';
  }

  /** How many of some characters can be added now, which is at least one. */
  private int room(int wanted) {
    if (length == chars.length) {
      makeRoom();
    }
    return Math.min(wanted, chars.length - length);
  }

  private void makeRoom() {
    if (length < PIECE) {
      chars = Arrays.copyOf(chars, 2 * length);
    } else {
      int count = length - KEPT;
      handOn(Character.isHighSurrogate(chars[count - 1]) ? count - 1 : count);
    }
  }

  private void handOn(int count) {
    spent = Checkpoint.spend(spent, count);
    target.accept(new String(chars, 0, count));
    length -= count;
    System.arraycopy(chars, count, chars, 0, length);
  }

  public void flush() {
    handOn(length);
  }
}
