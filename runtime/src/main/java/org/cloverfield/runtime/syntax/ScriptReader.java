package org.cloverfield.runtime.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.syntax.Word.Quoting;
import org.jspecify.annotations.Nullable;

/** Reads commands, and the words in which substitution happens. */
final class ScriptReader extends WordReader {
  private static final int IN_SCRIPT = Chars.SPACE | Chars.SEMICOLON;
  private static final int IN_BRACKETS = IN_SCRIPT | Chars.CLOSE_BRACKET;

  ScriptReader(String text, Dialect dialect) {
    super(text, dialect);
  }

  /** Reads the rest of the text as a script. */
  Script script() {
    return script(end);
  }

  /** Reads a command, and any more that start within some length of the present position. */
  Script script(int length) {
    List<Command> commands = List.of();
    int from = pos;
    int start = pos;
    try {
      while (skipToCommand() && (commands.isEmpty() || pos - from < length)) {
        start = pos;
        commands = add(commands, command(IN_SCRIPT));
      }
      return new Script(seal(commands), null);
    } catch (SyntaxError e) {
      return new Script(seal(commands), e.inCommand(text, start));
    } catch (StackOverflowError e) {
      return new Script(seal(commands), tooDeep(start).inCommand(text, start));
    }
  }

  /** Reads the whole text as {@code subst} does, with only the given classes substituted. */
  Template template(int active) {
    SyntaxError error;
    List<Word> parts = new ArrayList<>();
    int start = 0;
    try {
      while (pos < end) {
        start = pos;
        int stop = literalEnd(0, active, 0);
        if (stop > start) {
          pos = stop;
          parts.add(literal(start, active, Quoting.QUOTED));
        } else {
          parts.add(substitution());
        }
      }
      return new Template(List.copyOf(parts), null);
    } catch (SyntaxError e) {
      error = e;
      if (text.charAt(start) == '[') {
        addFinishedCommands(start, parts);
      }
    } catch (StackOverflowError e) {
      error = tooDeep(start);
    }
    return new Template(List.copyOf(parts), error.inCommand(text, start));
  }

  /** Tcl runs the commands that come before the error in broken brackets. */
  private void addFinishedCommands(int open, List<Word> parts) {
    pos = open + 1;
    depth = 1;
    List<Command> finished = new ArrayList<>();
    for (Command command : script().commands()) {
      if (command.end() < end) {
        finished.add(command);
      }
    }
    if (!finished.isEmpty()) {
      Script script = new Script(List.copyOf(finished), null);
      parts.add(new Word.Substitution(script, open, finished.getLast().end()));
    }
  }

  /** Most scripts hold one command, and never need a growing list. */
  private static List<Command> add(List<Command> commands, @Nullable Command command) {
    if (command == null) {
      return commands;
    } else if (commands.isEmpty()) {
      return List.of(command);
    }
    List<Command> growing = commands.size() == 1 ? new ArrayList<>(commands) : commands;
    growing.add(command);
    return growing;
  }

  private static List<Command> seal(List<Command> commands) {
    return commands.size() > 1 ? List.copyOf(commands) : commands;
  }

  private boolean skipToCommand() {
    skipLines(true, true, true);
    while (at(';')) {
      pos++;
      skipLines(true, true, true);
    }
    return pos < end;
  }

  private @Nullable Command command(int stops) {
    Set<String> outerIds = referenceIds;
    referenceIds = null;
    int mark = mark();
    int start = pos;
    int stop;
    do {
      if (mark() == mark) {
        start = pos;
      }
      pushWord(stops);
      int wordEnd = pos;
      pos = skipBlanks(text, pos, end);
      stop = pos;
      if (clover && at('#') && Comments.hasRemark(text, pos, end)) {
        stop = wordEnd;
        pos = Comments.end(text, pos, end);
      }
    } while (pos < end && !Chars.is(text.charAt(pos), stops));
    referenceIds = outerIds;
    return mark() == mark ? null : new Command(popAll(mark), start, stop);
  }

  /** Reads a command substitution. */
  Word bracketed() {
    int open = pos++;
    enter(open);
    List<Command> commands = List.of();
    while (skipToCommand()) {
      if (at(']')) {
        pos++;
        leave();
        return new Word.Substitution(new Script(seal(commands), null), open, pos);
      }
      commands = add(commands, command(IN_BRACKETS));
    }
    throw parenOverBracket > open
        ? missingParenthesis(parenOverBracket)
        : new SyntaxError("missing close-bracket", open, true);
  }

  @Override
  Word bare(int stops) {
    int start = pos;
    int special = stops | Chars.SUBSTITUTIONS | (stops == IN_PARENS ? Chars.OPEN_PAREN : 0);
    int stop = Chars.find(text, start, end, special);
    if (stop == end || Chars.is(text.charAt(stop), stops)) {
      pos = stop;
      return new Word.Literal(text.substring(start, stop), Quoting.BARE, start, start, stop);
    }
    return parts(stops, Quoting.BARE);
  }

  @Override
  Word quoted() {
    int open = pos++;
    int mark = mark();
    pushParts(Chars.QUOTE, Quoting.QUOTED);
    if (pos == end) {
      throw new SyntaxError("missing \"", open, true);
    }
    pos++;
    if (mark() == mark) {
      return new Word.Literal("", Quoting.QUOTED, open + 1, open, pos);
    } else if (mark() == mark + 1) {
      Word only = pop();
      if (only instanceof Word.Literal literal) {
        return new Word.Literal(literal.text(), Quoting.QUOTED, open + 1, open, pos);
      }
      return clover ? new Word.Concat(List.of(only), open, pos) : only;
    }
    return new Word.Concat(popAll(mark), open, pos);
  }

  /** Reads text and substitutions as one word, up to a character in {@code stops}. */
  Word parts(int stops, Quoting quoting) {
    int start = pos;
    int mark = mark();
    pushParts(stops, quoting);
    if (mark() == mark) {
      return new Word.Literal("", quoting, start, start, start);
    }
    return mark() == mark + 1 ? pop() : new Word.Concat(popAll(mark), start, pos);
  }

  private void pushParts(int stops, Quoting quoting) {
    int opened = 0;
    while (true) {
      int start = pos;
      pos = literalEnd(stops, Chars.SUBSTITUTIONS, opened);
      if (pos > start) {
        push(literal(start, Chars.SUBSTITUTIONS, quoting));
        if (stops == IN_PARENS) {
          opened += parenthesisBalance(start);
        }
      }
      if (!at('$') && !at('[')) {
        return;
      }
      push(substitution());
    }
  }

  private int parenthesisBalance(int from) {
    int balance = 0;
    int i = findUnescaped(text, from, pos, Chars.PARENS);
    while (i < pos) {
      balance += text.charAt(i) == '(' ? 1 : -1;
      i = findUnescaped(text, i + 1, pos, Chars.PARENS);
    }
    return balance;
  }

  /**
   * Where the text at the present position meets a stop or an active substitution. In parentheses,
   * the word passes as many closers as it has opened.
   */
  private int literalEnd(int stops, int active, int alreadyOpened) {
    int special = stops | active | (stops == IN_PARENS ? Chars.OPEN_PAREN : 0);
    int opened = alreadyOpened;
    int i = Chars.find(text, pos, end, special);
    while (i < end) {
      char c = text.charAt(i);
      int next = i + 1;
      if (c == '\\') {
        if ((stops & Chars.BLANK) != 0 && Backslash.continuesLine(text, i, end)) {
          break;
        }
        next = Backslash.skip(text, i, end);
      } else if (c == '$') {
        next = Variables.plainDollarsEnd(this, i);
        if (next == i) {
          break;
        }
      } else if (c == '(') {
        opened++;
      } else if (c == ')' && opened > 0) {
        opened--;
      } else {
        break;
      }
      i = Chars.find(text, next, end, special);
    }
    return i;
  }

  private Word literal(int start, int active, Quoting quoting) {
    String content =
        (active & Chars.BACKSLASH) == 0
            ? text.substring(start, pos)
            : Backslash.decodeAll(text, start, pos);
    return new Word.Literal(content, quoting, start, start, pos);
  }

  private Word substitution() {
    return at('[') ? bracketed() : Variables.read(this);
  }

  @Override
  Word delayed(int start, int stops) {
    Word word = singleWord(stops);
    if (word instanceof Word.Substitution call && !call.script().commands().isEmpty()) {
      List<Command> commands = call.script().commands();
      if (commands.size() > 1) {
        throw severalDelayedCommands(commands.get(1).start());
      }
      return new Word.Delay(commands.getFirst(), start, pos);
    }
    return word;
  }

  @Override
  boolean isScript() {
    return true;
  }

  @Override
  boolean allowsParentheses() {
    return clover;
  }

  @Override
  boolean allows(Modifier modifier) {
    return clover || modifier == Modifier.EXPAND;
  }

  @Override
  SyntaxError joinedText(int start, String closer, String detail) {
    return new SyntaxError("extra characters after close-" + closer + detail, pos, false);
  }

  @Override
  SyntaxError missingParenthesis(int open) {
    return new SyntaxError("missing close-paren", open, true);
  }
}
