package org.cloverfield.stdlib.loading;

import java.util.HashSet;
import java.util.Set;
import org.cloverfield.stdlib.encoding.LineEnds;
import org.jspecify.annotations.Nullable;

/**
 * Finds the packages that a pkgIndex.tcl offers, without running it. A search skims a hundred files
 * while the JVM is still cold, so this builds no tree, and gives up at whatever is unusual.
 */
final class IndexSkimmer {
  private static final String OFFER = "package ifneeded ";

  private final String text;
  private final char[] chars;
  private final Set<String> names = new HashSet<>();
  private int at;

  private IndexSkimmer(String text) {
    this.text = text;
    this.chars = text.toCharArray();
  }

  /**
   * The names, or null if the index has more than comments, tests of Tcl's version and offers under
   * literal names.
   */
  static @Nullable Set<String> offeredNames(String text) {
    IndexSkimmer skimmer = new IndexSkimmer(LineEnds.plain(text));
    return skimmer.skimCommands() ? skimmer.names : null;
  }

  private boolean skimCommands() {
    int openBodies = 0;
    while (at < chars.length) {
      char next = chars[at];
      if (next <= ' ' || next == ';') {
        at++;
      } else if (next == '#') {
        int newline = text.indexOf('\n', at);
        at = newline < 0 ? chars.length : newline;
      } else if (accept(OFFER)) {
        if (!takeName() || !skipRestOfCommand()) {
          return false;
        }
      } else if (skipVersionTest()) {
        openBodies += accept("{") ? 1 : 0;
      } else if (accept("}")) {
        openBodies--;
      } else if (!accept("return")) {
        return false;
      }
    }
    return openBodies == 0;
  }

  /** Passes some text, and the blanks after it. */
  private boolean accept(String expected) {
    if (!text.startsWith(expected, at)) {
      return false;
    }
    at += expected.length();
    while (at < chars.length && (chars[at] == ' ' || chars[at] == '\t')) {
      at++;
    }
    return true;
  }

  /** Passes {@code if} and its condition, or else nothing. */
  private boolean skipVersionTest() {
    int start = at;
    if (accept("if {")
        && (accept("![") || accept("["))
        && accept("package vsatisfies")
        && (accept("[package provide Tcl]") || accept("[package require Tcl]"))) {
      while (at < chars.length && "0123456789.- ".indexOf(chars[at]) >= 0) {
        at++;
      }
      if (accept("]") && accept("}")) {
        return true;
      }
    }
    at = start;
    return false;
  }

  private boolean takeName() {
    int start = at;
    for (; at < chars.length && chars[at] > ' '; at++) {
      char c = chars[at];
      if (c > '~' || c == '$' || c == '[' || c == '\\' || c == '{' || c == '"' || c == ';') {
        return false;
      }
    }
    names.add(text.substring(start, at));
    return at > start;
  }

  /** Stops at the command's end or at the brace that closes its body. */
  private boolean skipRestOfCommand() {
    char[] all = chars;
    int braces = 0;
    int brackets = 0;
    boolean quoted = false;
    for (int i = at; i < all.length; i++) {
      char c = all[i];
      if (c == '\\') {
        i++;
      } else if (braces > 0) {
        braces += c == '{' ? 1 : c == '}' ? -1 : 0;
      } else if (c == '[' || c == ']') {
        brackets += c == '[' ? 1 : -1;
      } else if (c == '"' && quoted && brackets == 0) {
        quoted = false;
      } else if (c == '"' || (c == '{' && (!quoted || brackets > 0))) {
        // Inside a word these are plain text, and quotes in brackets would need a stack.
        if (all[i - 1] > ' ' || (c == '"' && brackets > 0)) {
          return false;
        }
        quoted |= c == '"';
        braces += c == '{' ? 1 : 0;
      } else if ((c == '\n' || c == ';' || c == '}') && brackets == 0 && !quoted) {
        at = i;
        return true;
      }
    }
    at = all.length;
    return braces == 0 && brackets == 0 && !quoted;
  }
}
