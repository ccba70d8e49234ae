package org.cloverfield.stdlib.text;

import org.cloverfield.runtime.value.ScriptError;

/** A position in a format string of {@code format} or {@code scan}. */
final class Cursor {
  static final int END = -1;

  private final String text;
  private int at;

  Cursor(String text) {
    this.text = text;
  }

  int peek() {
    return at < text.length() ? text.codePointAt(at) : END;
  }

  int next() {
    int c = peek();
    at += c == END ? 0 : Character.charCount(c);
    return c;
  }

  boolean take(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  boolean atDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  /** Reads any digits, as a number that stops growing at the largest int. */
  int number() {
    long number = 0;
    while (atDigit()) {
      number = Math.min(Integer.MAX_VALUE, number * 10 + next() - '0');
    }
    return (int) number;
  }

  /** Reads a position such as {@code 2$}. If none stands here, reads nothing and returns -1. */
  int position() {
    int start = at;
    int position = number();
    if (at > start && take('$')) {
      return position;
    }
    at = start;
    return -1;
  }

  static ScriptError mixedPositions() {
    return error("cannot mix \"%\" and \"%n$\" conversion specifiers", "MIXEDSPECTYPES");
  }

  static ScriptError positionOutOfRange() {
    return error("\"%n$\" argument index out of range", "INDEXRANGE");
  }

  static ScriptError error(String message, String code) {
    return new ScriptError(message, "TCL", "FORMAT", code);
  }
}
