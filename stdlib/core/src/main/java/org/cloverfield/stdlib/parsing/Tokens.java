package org.cloverfield.stdlib.parsing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.syntax.Command;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/**
 * A script cut into words, command ends and the space between them, with nothing left out.
 *
 * <p>Token {@code i} runs from {@code bounds[i]} to {@code bounds[i + 1]}, in UTF-16 units. The
 * tokens stop at the start of a command that has a syntax error.
 */
final class Tokens {
  /** The types of token, as scripts see them. */
  enum Type {
    TOK,
    SPACE,
    EOL,
    EOF
  }

  private static final String DROPPED = "{#}";
  private static final String DELAYED = "{delay}";

  final Dialect dialect;
  private final String script;
  private final int base;
  private final @Nullable SyntaxError error;
  private final List<Type> types = new ArrayList<>();
  private int[] bounds = new int[16];
  private int position;

  /** Reads the text from an offset on. */
  Tokens(String text, int base, Dialect dialect) {
    this.dialect = dialect;
    this.base = base;
    script = text.substring(base);
    Script parsed = ScriptParser.parse(script, dialect);
    error = parsed.error();
    for (Command command : parsed.commands()) {
      separate(start(script, command.words().getFirst()));
      for (Word word : command.words()) {
        add(Type.SPACE, start(script, word));
        add(Type.TOK, end(script, word));
      }
    }
    separate(error == null ? script.length() : error.commandStart());
  }

  /** Where a whole word starts. The tree leaves out quotes and modifiers that change nothing. */
  static int start(String text, Word word) {
    int start = hasHiddenQuotes(text, word) ? word.start() - 1 : word.start();
    while (text.startsWith(DELAYED, start - DELAYED.length())) {
      start -= DELAYED.length();
    }
    return start;
  }

  static int end(String text, Word word) {
    return hasHiddenQuotes(text, word) ? word.end() + 1 : word.end();
  }

  private static boolean hasHiddenQuotes(String text, Word word) {
    return text.startsWith("\"", word.start() - 1) && text.startsWith("\"", word.end());
  }

  /** The number of the token at an offset, counting the end as one; negative inside a token. */
  int find(int offset) {
    return Arrays.binarySearch(bounds, 0, types.size() + 1, offset - base);
  }

  Type type(int token, Text text) {
    if (token < types.size()) {
      return types.get(token);
    } else if (error != null) {
      throw LineIndex.of(text).error(error.getMessage(), base + error.offset());
    }
    return Type.EOF;
  }

  int endOf(int token) {
    return base + bounds[Math.min(token + 1, types.size())];
  }

  private void add(Type type, int end) {
    if (end > position) {
      types.add(type);
      if (types.size() == bounds.length) {
        bounds = Arrays.copyOf(bounds, bounds.length * 2);
      }
      bounds[types.size()] = end;
      position = end;
    }
  }

  /** Cuts up what lies between commands: blanks, comments, dropped words and terminators. */
  private void separate(int end) {
    int i = position;
    boolean inComment = false;
    while (i < end) {
      char c = script.charAt(i);
      if (c == '\n' || (c == ';' && !inComment)) {
        add(Type.SPACE, i);
        add(Type.EOL, ++i);
        inComment = false;
      } else if (!inComment && script.startsWith(DROPPED, i)) {
        i = afterDroppedWord(i + DROPPED.length(), end);
      } else {
        inComment |= c == '#';
        i += c == '\\' ? 2 : 1;
      }
    }
    add(Type.SPACE, end);
  }

  /** The null modifier takes the same words as the one that drops them, and stays in the tree. */
  private int afterDroppedWord(int start, int end) {
    String modifier = "{null}";
    List<Command> commands =
        ScriptParser.parse(modifier + script.substring(start, end), dialect).commands();
    return commands.isEmpty()
        ? end
        : start + commands.getFirst().words().getFirst().end() - modifier.length();
  }
}
