package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/**
 * A command that does not parse, as one is while it is being typed. By its indentation it ends
 * before the next line that is no deeper than its first.
 */
final class BrokenCommand {
  private final Passage passage;
  private final String text;
  private final List<Argument> words = new ArrayList<>();
  private final int end;
  private @Nullable Passage brackets;

  BrokenCommand(Passage passage, SyntaxError error) {
    this.passage = passage;
    SourceFile file = passage.file();
    text = file.text();
    int start = passage.start() + error.commandStart();
    // The outermost thing that is open is where the text before it first parses.
    int opener = Math.min(passage.start() + error.offset(), passage.end());
    Passage before = new Passage(file, start, opener);
    Script script = before.script();
    while (script.error() instanceof SyntaxError outer) {
      opener = Math.max(start, Math.min(start + outer.offset(), opener - 1));
      before = new Passage(file, start, opener);
      script = before.script();
    }
    end = endAfter(file.lineOf(start), file.lineOf(opener));
    if (!script.commands().isEmpty()) {
      words.addAll(before.arguments(script.commands().getLast().words()));
    }
    boolean body = text.startsWith("{", opener) && !words.isEmpty() && end > opener + 1;
    int length = end - opener;
    words.add(
        new Argument(
            new Passage(file, opener, end),
            body
                ? new Word.Literal(
                    text.substring(opener + 1, end - 1), Word.Quoting.BRACED, 1, 0, length)
                : new Word.Concat(List.of(new Word.Null(0, length)), 0, length)));
    int bracket = text.indexOf('[', opener, end);
    if (!body && bracket >= 0) {
      brackets = new Passage(file, bracket + 1, end);
    }
  }

  private int endAfter(int firstLine, int openerLine) {
    SourceFile file = passage.file();
    int depth = indentOf(firstLine);
    for (int line = openerLine + 1;
        line <= file.lineCount() && file.startOfLine(line) < passage.end();
        line++) {
      int at = file.startOfLine(line) + indentOf(line);
      if (indentOf(line) <= depth
          && at < file.endOfLine(line)
          && "}])\"#".indexOf(text.charAt(at)) < 0) {
        return file.startOfLine(line);
      }
    }
    return passage.end();
  }

  private int indentOf(int line) {
    int start = passage.file().startOfLine(line);
    int at = start;
    while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
      at++;
    }
    return at - start;
  }

  /**
   * The words that parse, and then one for the rest: a body if a brace is open, or else a computed
   * word.
   */
  List<Argument> words() {
    return words;
  }

  /** The script after a bracket in that rest, or null. */
  @Nullable Passage brackets() {
    return brackets;
  }

  /** What follows the command, or null for nothing. */
  @Nullable Passage rest() {
    return end < passage.end() ? new Passage(passage.file(), end, passage.end()) : null;
  }
}
