package org.cloverfield.tools.port;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ListParser;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;

/** Spells literal text so that Cloverfield reads it as Tcl did. Text is as it stands in braces. */
final class Literals {
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(\\n[ \\t]*|.)");

  private Literals() {}

  /** Whether braces around the text close where they should. */
  static boolean fitsBraces(String text, Dialect dialect) {
    // The space is what a word meets in a command.
    Script script = ScriptParser.parse("{" + text + "} ", dialect);
    return script.error() == null
        && script.commands().size() == 1
        && script.commands().getFirst().words().getFirst() instanceof Word.Literal word
        && word.end() == text.length() + 2
        && word.text().equals(valueOf(text));
  }

  /** The text with its continued lines joined. */
  static String valueOf(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(escape -> escape.group().startsWith("\\\n") ? " " : "$0");
  }

  /** The text in braces, or in quotes if braces would not do. */
  static String enclosed(String text) {
    return fitsBraces(text, Dialect.CLF) ? "{" + text + "}" : quoted(text);
  }

  /** The text in quotes, on the same lines. */
  static String quoted(String text) {
    return quoted(text, true);
  }

  /** A value in quotes. */
  static String quotedValue(String value) {
    return quoted(value, false);
  }

  private static String quoted(String text, boolean continued) {
    boolean balanced =
        !text.contains("\\{") && !text.contains("\\}") && fitsBraces(text, Dialect.TCL);
    String special = balanced ? "\\$[\"" : "\\$[\"{}";
    StringBuilder out = new StringBuilder("\"");
    boolean escaped = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean continues = continued && !escaped && text.startsWith("\\\n", at);
      escaped = c == '\\' && !escaped;
      if (c == '\r' || c == 0x1A) {
        out.append(c == '\r' ? "\\r" : "\\032");
      } else {
        out.append(special.indexOf(c) >= 0 && !continues ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }

  /** A word whose value is made at run time, and so is read as a list by Tcl's rules. */
  static String madeAtRunTime(String word, boolean formatIsHidden) {
    return (formatIsHidden ? "[::format %s " : "[format %s ") + word + "]";
  }

  /**
   * Whether a literal with this value is another list in Cloverfield, at any depth.
   *
   * @param isScript tells the elements that will be run, and never read as lists
   */
  static boolean readsOtherwise(String value, boolean braced, Predicate<String> isScript) {
    if (value.indexOf('#') < 0 && value.indexOf('{') < 0) {
      return false;
    }
    List<String> elements = new ArrayList<>();
    List<Word> words;
    try {
      ListParser.split(value, (element, _, _) -> elements.add(element));
    } catch (SyntaxError notAList) {
      return false;
    }
    try {
      words =
          ListParser.parse(
              value, braced ? ListParser.Reading.BRACED_LITERAL : ListParser.Reading.LITERAL);
    } catch (SyntaxError onlyInTcl) {
      return true;
    }
    if (words.size() != elements.size()) {
      return true;
    }
    for (int i = 0; i < words.size(); i++) {
      if (!(words.get(i) instanceof Word.Literal word) || !word.text().equals(elements.get(i))) {
        return true;
      }
      String element = word.text();
      if (!element.equals(value)
          && readsOtherwise(element, word.quoting() == Word.Quoting.BRACED, isScript)
          && !isScript.test(element)) {
        return true;
      }
    }
    return false;
  }
}
