package org.cloverfield.runtime.syntax;

/** Parses scripts, and the text given to {@code subst}. Errors are returned, never thrown. */
public final class ScriptParser {
  private final ScriptReader reader;

  /** Starts to parse a script a portion at a time. */
  public ScriptParser(String text, Dialect dialect) {
    reader = new ScriptReader(text, dialect);
  }

  /**
   * The next commands, of about some length. There are none at the end of the text. Nothing may be
   * asked for after an error.
   */
  public Script next(int length) {
    return reader.script(length);
  }

  /** Parses a script as far as its first syntax error. */
  public static Script parse(String text, Dialect dialect) {
    return new ScriptReader(text, dialect).script();
  }

  /** Whether the script leaves nothing open, as {@code info complete} asks. */
  public static boolean isComplete(String text, Dialect dialect) {
    SyntaxError error = parse(text, dialect).error();
    return error == null ? !endsInContinuation(text) : !error.incomplete();
  }

  /** Parses text in which only the chosen kinds of substitution happen. */
  public static Template parseSubst(
      String text, Dialect dialect, boolean backslashes, boolean commands, boolean variables) {
    int active =
        (backslashes ? Chars.BACKSLASH : 0)
            | (commands ? Chars.OPEN_BRACKET : 0)
            | (variables ? Chars.DOLLAR : 0);
    return new ScriptReader(text, dialect).template(active);
  }

  private static boolean endsInContinuation(String text) {
    if (!text.endsWith("\n")) {
      return false;
    }
    int newline = text.length() - 1;
    int first = newline;
    while (first > 0 && text.charAt(first - 1) == '\\') {
      first--;
    }
    return (newline - first) % 2 == 1;
  }
}
