package org.cloverfield.tools.report;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The brace or parenthesis that most likely lacks its partner, going by indentation.
 *
 * @param open its offset
 * @param before the offset of the first text that is indented as if the brace had closed
 */
public record UnclosedBrace(int open, int before) {
  private static final int TAB_WIDTH = 8;

  /** An open brace, the indent of its command, and the first line that falls back to that. */
  private static final class Opener {
    final int offset;
    final int indent;
    int dedent = -1;

    Opener(int offset, int indent) {
      this.offset = offset;
      this.indent = indent;
    }
  }

  /**
   * Looks from the brace that a parser found open to the end of its script. Null if the error is
   * another, or the indentation tells nothing.
   */
  public static @Nullable UnclosedBrace find(String message, String text, int start, int end) {
    boolean paren = message.startsWith("missing close-paren") && text.startsWith("(", start);
    if (!paren && (!message.startsWith("missing close-brace") || !text.startsWith("{", start))) {
      return null;
    }
    Deque<Opener> openers = new ArrayDeque<>();
    int indent = indentAt(text, text.lastIndexOf('\n', start) + 1);
    for (int at = start; at < end; at++) {
      char c = text.charAt(at);
      if (c == '\\') {
        at++;
      } else if (c == (paren ? '(' : '{')) {
        openers.push(new Opener(at, indent));
      } else if (c == (paren ? ')' : '}') && !openers.isEmpty()) {
        Opener closed = openers.pop();
        if (indent < closed.indent && closed.dedent >= 0 && startsLine(text, at)) {
          return new UnclosedBrace(closed.offset, closed.dedent);
        }
        // In "} else {", and after a condition of several lines, the command began further up.
        indent = closed.indent;
      } else if (c == '\n') {
        indent = indentAt(text, at + 1);
        noteDedent(text, at + 1, indent, openers.peek());
      }
    }
    Opener last = openers.peek();
    return last == null || last.dedent < 0 ? null : new UnclosedBrace(last.offset, last.dedent);
  }

  private static void noteDedent(String text, int line, int indent, @Nullable Opener innermost) {
    int first = textStart(text, line);
    if (innermost != null
        && innermost.dedent < 0
        && indent <= innermost.indent
        && first < text.length()
        && "\n#".indexOf(text.charAt(first)) < 0) {
      innermost.dedent = first;
    }
  }

  private static boolean startsLine(String text, int at) {
    return textStart(text, text.lastIndexOf('\n', at) + 1) == at;
  }

  private static int textStart(String text, int line) {
    int at = line;
    while (at < text.length() && " \t".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }

  private static int indentAt(String text, int line) {
    int indent = 0;
    for (char c : text.substring(line, textStart(text, line)).toCharArray()) {
      indent += c == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    }
    return indent;
  }

  /** The guess as a clause, with the lines that it speaks of. */
  public String advice(String text) {
    return "by its indentation, the "
        + (text.charAt(open) == '(' ? "parenthesis" : "brace")
        + " on line "
        + new Excerpt(text, open, open).line()
        + " should close before line "
        + new Excerpt(text, before, before).line();
  }
}
