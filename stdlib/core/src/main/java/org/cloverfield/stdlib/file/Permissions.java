package org.cloverfield.stdlib.file;

import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** File modes as numbers and as text. */
final class Permissions {
  private Permissions() {}

  /** Reads a number, {@code rwxr-xr-x}, or changes such as {@code u+x,go-w} to a present mode. */
  static int parse(Value word, int present) {
    if (word.asNumberOrNull() instanceof Int number) {
      return (int) number.value;
    }
    String text = word.toString();
    int mode = text.length() == 9 ? parseListing(text) : -1;
    if (mode < 0) {
      mode = present;
      for (String clause : text.split(",", -1)) {
        mode = mode < 0 ? mode : change(mode, clause);
      }
    }
    if (mode < 0) {
      throw new ScriptError(
          "unknown permission string format \"" + text + "\"", "TCL", "VALUE", "PERMISSION");
    }
    return mode;
  }

  private static int parseListing(String text) {
    int mode = 0;
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      char special = i % 3 != 2 ? 0 : i == 8 ? 't' : 's';
      if (letter == "rwx".charAt(i % 3)) {
        mode |= 0400 >> i;
      } else if (special != 0 && Character.toLowerCase(letter) == special) {
        mode |= (04000 >> i / 3) | (letter == special ? 0400 >> i : 0);
      } else if (letter != '-') {
        return -1;
      }
    }
    return mode;
  }

  private static int change(int mode, String clause) {
    int who = 0;
    int at = 0;
    for (; at < clause.length() && "ugoa".indexOf(clause.charAt(at)) >= 0; at++) {
      who |= new int[] {04700, 02070, 01007, 07777}["ugoa".indexOf(clause.charAt(at))];
    }
    if (at == clause.length() || "+-=".indexOf(clause.charAt(at)) < 0) {
      return clause.isEmpty() ? mode : -1;
    }
    int what = 0;
    for (int i = at + 1; i < clause.length(); i++) {
      int letter = "rwxst".indexOf(clause.charAt(i));
      if (letter < 0) {
        return -1;
      }
      what |= new int[] {0444, 0222, 0111, 06000, 01000}[letter];
    }
    who = who == 0 ? 07777 : who;
    return switch (clause.charAt(at)) {
      case '+' -> mode | (who & what);
      case '-' -> mode & ~(who & what);
      default -> (mode & ~who) | (who & what);
    };
  }
}
