package org.cloverfield.stdlib.regex;

import java.util.EnumSet;
import java.util.Set;

/** A position in a pattern, with the options in force and the traits seen so far. */
final class PatternCursor {
  /** What {@link #peek} returns at the end. */
  static final int END = -1;

  private final String text;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private int flags;
  private int position;

  PatternCursor(String text, int flags) {
    this.text = text;
    this.flags = flags;
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  boolean isAdvanced() {
    return !has(Regex.BASIC | Regex.EXTENDED | Regex.LITERAL);
  }

  void note(Trait trait) {
    traits.add(trait);
  }

  Set<Trait> traits() {
    return traits;
  }

  int position() {
    return position;
  }

  void moveTo(int position) {
    this.position = position;
  }

  int peek() {
    return position < text.length() ? text.codePointAt(position) : END;
  }

  /** Takes a character, or fails in the given way if none is left. */
  int take(Fault atEnd) throws RegexException {
    int c = peek();
    if (c == END) {
      throw atEnd.exception();
    }
    position += Character.charCount(c);
    return c;
  }

  boolean sees(String expected) {
    return text.startsWith(expected, position);
  }

  boolean seesDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  boolean accept(String expected) {
    boolean seen = sees(expected);
    if (seen) {
      position += expected.length();
    }
    return seen;
  }

  /** Takes the text before {@code closer}, and the closer too. */
  String takeUntil(String closer, Fault ifMissing) throws RegexException {
    int found = text.indexOf(closer, position);
    if (found < 0) {
      throw ifMissing.exception();
    }
    String taken = text.substring(position, found);
    position = found + closer.length();
    return taken;
  }

  /** Passes the white space and comments of the expanded syntax. */
  void skipSpace() {
    while (has(Regex.EXPANDED) && peek() != END) {
      if (peek() == '#') {
        skipPast('\n');
      } else if (CharSet.SPACE.contains(peek(), Character.getType(peek()))) {
        position++;
      } else {
        return;
      }
      note(Trait.NONPOSIX);
    }
  }

  /** Passes all that may come between two tokens. */
  void skipIgnored() {
    skipSpace();
    while (isAdvanced() && accept("(?#")) {
      note(Trait.NONPOSIX);
      skipPast(')');
      skipSpace();
    }
  }

  private void skipPast(char closer) {
    int found = text.indexOf(closer, position);
    position = found < 0 ? text.length() : found + 1;
  }

  /** Reads the director and the embedded options, if the pattern starts with any. */
  void readPrefixes() throws RegexException {
    if (!has(Regex.LITERAL) && text.length() > 3 && accept("***")) {
      note(Trait.NONPOSIX);
      switch (take(Fault.BADRPT)) {
        case '=' -> setFlavor(Regex.LITERAL);
        case ':' -> setFlavor(0);
        case '?' -> throw Fault.BADPAT.exception();
        default -> throw Fault.BADRPT.exception();
      }
    }
    if (isAdvanced()
        && sees("(?")
        && position + 2 < text.length()
        && Character.isLetter(text.codePointAt(position + 2))) {
      note(Trait.NONPOSIX);
      position += 2;
      while (!accept(")")) {
        applyOption(take(Fault.BADOPT));
      }
    }
    if (has(Regex.LITERAL)) {
      flags &= ~(Regex.EXPANDED | Regex.LINE);
    }
  }

  private void applyOption(int letter) throws RegexException {
    switch (letter) {
      case 'b' -> setFlavor(Regex.BASIC);
      case 'e' -> setFlavor(Regex.EXTENDED);
      case 'q' -> setFlavor(Regex.LITERAL);
      case 'c' -> flags &= ~Regex.NOCASE;
      case 'i' -> flags |= Regex.NOCASE;
      case 'm', 'n' -> flags |= Regex.LINE;
      case 'p' -> flags = (flags & ~Regex.LINE) | Regex.LINE_STOP;
      case 'w' -> flags = (flags & ~Regex.LINE) | Regex.LINE_ANCHOR;
      case 's' -> flags &= ~Regex.LINE;
      case 't' -> flags &= ~Regex.EXPANDED;
      case 'x' -> flags |= Regex.EXPANDED;
      default -> throw Fault.BADOPT.exception();
    }
  }

  private void setFlavor(int flavor) {
    flags = (flags & ~(Regex.BASIC | Regex.EXTENDED | Regex.LITERAL)) | flavor;
  }
}
