package org.cloverfield.tools.prompt;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine whether an entry is complete, and which word the cursor is in. */
record EntryParser(Dialect dialect) implements Parser {
  private static final String BEFORE_COMMAND = "\n;[{";
  private static final String BEFORE_WORD = BEFORE_COMMAND + " \t\"(]})";

  /** The words of the innermost command, up to the cursor. The last is the one to complete. */
  private record Words(List<String> words, String line, int cursor)
      implements CompletingParsedLine {
    @Override
    public String word() {
      return words.getLast();
    }

    @Override
    public int wordCursor() {
      return word().length();
    }

    @Override
    public int wordIndex() {
      return words.size() - 1;
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      // A variable needs its dollar sign. A file's name must stay text.
      return word().startsWith("$")
          ? candidate
          : candidate.toString().replaceAll("[\\s$\\[\\]{}()\";#\\\\]", "\\\\$0");
    }

    @Override
    public int rawWordCursor() {
      return cursor - wordStart(line, cursor);
    }

    @Override
    public int rawWordLength() {
      return rawWordCursor();
    }
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !ScriptParser.isComplete(line + "\n", dialect)) {
      throw new EOFError(-1, -1, "the command is not complete");
    }
    int start = wordStart(line, cursor);
    int first = start;
    int closers = 0;
    for (; first > 0; first--) {
      char c = line.charAt(first - 1);
      if (c == ']' || c == '}') {
        closers++;
      } else if (closers == 0 && BEFORE_COMMAND.indexOf(c) >= 0) {
        break;
      } else if (c == '[' || c == '{') {
        closers--;
      }
    }
    String before = line.substring(first, start).strip();
    List<String> words = new ArrayList<>();
    if (!before.isEmpty()) {
      words.addAll(List.of(before.split("\\s+", -1)));
    }
    words.add(line.substring(start, cursor).replaceAll("\\\\(.)", "$1"));
    return new Words(words, line, cursor);
  }

  private static int wordStart(String line, int cursor) {
    int start = 0;
    for (int at = 0; at < cursor; at++) {
      char c = line.charAt(at);
      if (c == '\\') {
        at++;
      } else if (c == '$') {
        start = at;
      } else if (BEFORE_WORD.indexOf(c) >= 0) {
        start = at + 1;
      }
    }
    return start;
  }

  /** JLine would drop the backslashes. */
  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }
}
