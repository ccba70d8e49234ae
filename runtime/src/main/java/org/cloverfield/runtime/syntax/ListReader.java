package org.cloverfield.runtime.syntax;

import java.util.List;
import org.cloverfield.runtime.syntax.ListParser.Reading;
import org.cloverfield.runtime.syntax.Word.Quoting;

/** Reads list text by one of Cloverfield's readings. */
final class ListReader extends WordReader {
  private static final int IN_CALL = Chars.SPACE | Chars.SEMICOLON | Chars.CLOSE_BRACKET;
  private static final String NOUN = "list";

  private final Reading reading;

  ListReader(String text, Reading reading) {
    super(text, Dialect.CLF);
    this.reading = reading;
  }

  List<Word> elements() {
    skipToElement();
    while (pos < end) {
      pushWord(Chars.SPACE);
      skipToElement();
    }
    return popAll(0);
  }

  private void skipToElement() {
    skipLines(false, reading != Reading.LITERAL, false);
  }

  @Override
  Word bare(int stops) {
    int start = pos;
    int special = stops == IN_PARENS ? stops | Chars.OPEN_PAREN : stops;
    int opened = 0;
    pos = findUnescaped(text, start, end, special);
    while (at('(') || (opened > 0 && at(')'))) {
      opened += at('(') ? 1 : -1;
      pos = findUnescaped(text, pos + 1, end, special);
    }
    return new Word.Literal(Backslash.decodeAll(text, start, pos), Quoting.BARE, start, start, pos);
  }

  @Override
  Word quoted() {
    int open = pos;
    pos = ListParser.closeQuote(text, open, end, NOUN) + 1;
    String content = Backslash.decodeAll(text, open + 1, pos - 1);
    return new Word.Literal(content, Quoting.QUOTED, open + 1, open, pos);
  }

  @Override
  Word delayed(int start, int stops) {
    if (!at('[')) {
      return singleWord(stops);
    }
    int open = pos++;
    int mark = mark();
    boolean ended = false;
    while (true) {
      int gap = pos;
      skipToElement();
      ended |= mark() > mark && (at(';') || text.indexOf('\n', gap, pos) >= 0);
      if (pos == end) {
        throw ListErrors.unmatched("bracket", "BRACKET", open, NOUN);
      } else if (at(']')) {
        break;
      } else if (at(';')) {
        pos++;
      } else if (ended) {
        throw severalDelayedCommands(pos);
      } else {
        pushWord(IN_CALL);
      }
    }
    int close = pos++;
    requireWordEnd(start, stops, "bracket");
    if (mark() == mark) {
      return new Word.Literal(text.substring(open, pos), Quoting.BARE, open, open, pos);
    }
    List<Word> words = popAll(mark);
    return new Word.Delay(new Command(words, words.getFirst().start(), close), start, pos);
  }

  @Override
  int matchBrace() {
    try {
      return closeBrace(pos);
    } catch (SyntaxError e) {
      String detail = e.getMessage().replace(BraceMatcher.MISSING, "");
      String separator = detail.isEmpty() || detail.startsWith(":") ? "" : ": ";
      String message = "unmatched open brace in list" + separator + detail;
      throw ListErrors.coded(message, e.offset(), e.incomplete(), NOUN, "BRACE");
    }
  }

  @Override
  boolean isScript() {
    return false;
  }

  @Override
  boolean allowsParentheses() {
    return reading == Reading.LPARSE;
  }

  @Override
  boolean allows(Modifier modifier) {
    return modifier == Modifier.REF
        ? reading == Reading.LPARSE
        : modifier != Modifier.EXPAND && modifier != Modifier.DICT;
  }

  @Override
  SyntaxError joinedText(int start, String closer, String detail) {
    return ListErrors.joinedText(text, start, pos, closer, detail, NOUN);
  }

  @Override
  SyntaxError missingParenthesis(int open) {
    return ListErrors.unmatched("paren", "PAREN", open, NOUN);
  }
}
