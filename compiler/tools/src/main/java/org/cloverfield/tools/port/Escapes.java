package org.cloverfield.tools.port;

import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Argument;

/**
 * Escapes what Cloverfield would read otherwise in a word that is not braced. Each escape means to
 * Tcl what the original did.
 */
final class Escapes {
  private static final Pattern SPECIAL_DOLLAR = Pattern.compile("\\$(\\$++|&)([\\w{]|::)");
  private static final Pattern REMARK = Pattern.compile("#([ \\t\\f\\r\\x0B]|\\\\\\n)++[^\\n]");

  private Escapes() {}

  private static boolean isAt(Pattern pattern, Argument word, int offset) {
    return pattern.matcher(word.in().file().text()).region(offset, word.in().end()).lookingAt();
  }

  /** Whether a word would open a list or a comment. */
  static boolean startsSomething(Argument word) {
    return word.in().file().text().startsWith("(", word.start()) || startsRemark(word);
  }

  static boolean startsRemark(Argument word) {
    return isAt(REMARK, word, word.start());
  }

  /**
   * Escapes the literal text in a word or part, and hands on its commands in brackets.
   *
   * @param thorough whether to escape also whatever might mislead the search for a closing brace
   */
  static void inside(Edits edits, Argument word, boolean thorough, Consumer<Argument> brackets) {
    switch (word.word()) {
      case Word.Literal _ -> text(edits, word, thorough);
      case Word.Substitution _ -> brackets.accept(word);
      case Word.Variable _ -> variable(edits, word, thorough, brackets);
      default -> word.parts().forEach(part -> inside(edits, part, thorough, brackets));
    }
  }

  private static void text(Edits edits, Argument word, boolean thorough) {
    String text = word.in().file().text();
    boolean quoted =
        word.word() instanceof Word.Literal literal && literal.quoting() == Word.Quoting.QUOTED;
    for (int at = word.start(); at < word.end(); at++) {
      char c = text.charAt(at);
      if (c == '\\') {
        at++;
      } else if (c == '$'
          ? isAt(SPECIAL_DOLLAR, word, at)
          : thorough && (quoted ? "{}" : "{}\"#").indexOf(c) >= 0) {
        edits.insert(at, "\\");
      }
    }
  }

  private static void variable(
      Edits edits, Argument word, boolean thorough, Consumer<Argument> brackets) {
    String source = word.source();
    if (source.startsWith("${")) {
      return;
    }
    String text = word.in().file().text();
    char next = word.end() < word.in().end() ? text.charAt(word.end()) : ' ';
    if (next == '{' && source.substring(1).matches("[\\w:]*(\\([\\w:., -]*\\))?")) {
      edits.replace(word, "${" + source.substring(1) + "}");
      return;
    }
    word.parts().forEach(key -> inside(edits, key, thorough, brackets));
    if (next == '(') {
      edits.insert(word.end(), "\\");
    } else if (next == '{') {
      // A backslash would leave the brace's partner alone. An empty command adds nothing.
      edits.insert(word.end(), "[]");
    }
  }
}
