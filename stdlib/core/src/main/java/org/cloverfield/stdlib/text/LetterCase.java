package org.cloverfield.stdlib.text;

import java.util.Locale;
import org.cloverfield.runtime.value.ShortText;
import org.cloverfield.runtime.value.Text;

/** Changes the case of text one character at a time, so that its length never changes. */
public enum LetterCase {
  LOWER,
  UPPER,
  TITLE;

  private static final int LETTERS = 26;
  private static final int CASE_BIT = 0x20;

  /** As {@link #apply(String)}, making no string for short text. */
  Text apply(Text text) {
    long packed =
        text.length() <= ShortText.MAX_LENGTH && this != TITLE ? ShortText.EMPTY : ShortText.NONE;
    char first = this == LOWER ? 'A' : 'a';
    for (int i = 0; i < text.length() && packed != ShortText.NONE; i++) {
      int c = text.codePointAt(i);
      packed = ShortText.append(packed, c >= first && c < first + LETTERS ? c ^ CASE_BIT : c);
    }
    Text brief = ShortText.finish(packed);
    return brief != null ? brief : Text.of(apply(text.toString()));
  }

  /** The text in this case. */
  public String apply(String text) {
    if (this != TITLE && isAscii(text)) {
      return this == LOWER ? text.toLowerCase(Locale.ROOT) : text.toUpperCase(Locale.ROOT);
    }
    StringBuilder out = new StringBuilder(text.length());
    while (out.length() < text.length()) {
      int c = text.codePointAt(out.length());
      int changed = convert(c, out.isEmpty());
      // Tcl leaves a letter alone if its other case would take more bytes.
      out.appendCodePoint(
          Characters.encodedLength(changed) > Characters.encodedLength(c) ? c : changed);
    }
    return out.toString();
  }

  private int convert(int c, boolean initial) {
    if (this == UPPER) {
      return Character.toUpperCase(c);
    }
    return this == TITLE && initial ? Character.toTitleCase(c) : Character.toLowerCase(c);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
