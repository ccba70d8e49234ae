package org.cloverfield.runtime.syntax;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.syntax.Word.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * The forms of words that scripts and list text share: braces, parentheses and modifiers.
 *
 * <p>Methods take {@code stops}, the classes of the characters that end a word where it stands.
 * Words under construction wait on one stack, so that each list is allocated once, at its size.
 */
abstract class WordReader extends Scanner {
  static final int IN_PARENS = Chars.SPACE | Chars.CLOSE_PAREN;

  private Word[] stack = new Word[8];
  private int height;

  /** The IDs of the references met in the present command or list text. */
  @Nullable Set<String> referenceIds;

  /**
   * The last parenthesis in which an element ended with a lone bracket, and so may have hidden it.
   */
  int parenOverBracket = -1;

  WordReader(String text, Dialect dialect) {
    super(text, dialect);
  }

  /** Whether this is a script, where a backslash and a newline are white space. */
  abstract boolean isScript();

  abstract boolean allowsParentheses();

  abstract boolean allows(Modifier modifier);

  abstract Word bare(int stops);

  abstract Word quoted();

  /** Reads the word after a delay modifier that begins at {@code start}. */
  abstract Word delayed(int start, int stops);

  /** The error for text joined to the word that began at {@code start}. */
  abstract SyntaxError joinedText(int start, String closer, String detail);

  abstract SyntaxError missingParenthesis(int open);

  /** The partner of the brace at the present position. */
  int matchBrace() {
    return closeBrace(pos);
  }

  final int mark() {
    return height;
  }

  final void push(Word word) {
    if (height == stack.length) {
      stack = Arrays.copyOf(stack, height * 2);
    }
    stack[height++] = word;
  }

  final Word pop() {
    return stack[--height];
  }

  /** Takes the words pushed since a mark. */
  final List<Word> popAll(int mark) {
    int count = height - mark;
    height = mark;
    Word[] words = stack;
    return switch (count) {
      case 0 -> List.of();
      case 1 -> List.of(words[mark]);
      case 2 -> List.of(words[mark], words[mark + 1]);
      case 3 -> List.of(words[mark], words[mark + 1], words[mark + 2]);
      case 4 -> List.of(words[mark], words[mark + 1], words[mark + 2], words[mark + 3]);
      default -> List.of(Arrays.copyOfRange(words, mark, mark + count));
    };
  }

  final boolean atWordEnd(int stops) {
    return pos == end
        || Chars.is(text.charAt(pos), stops)
        || (isScript() && Backslash.continuesLine(text, pos, end));
  }

  final void requireWordEnd(int start, int stops, String closer) {
    if (!atWordEnd(stops)) {
      throw joinedText(start, closer, "");
    }
  }

  /** Reads a word and pushes it, unless it is commented out. */
  final void pushWord(int stops) {
    Word word = word(stops);
    if (word != null) {
      push(word);
    }
  }

  /** Reads a word; null if it is commented out. */
  private @Nullable Word word(int stops) {
    int start = pos;
    char c = text.charAt(start);
    if (c == '{') {
      return bracedOrModified(stops);
    } else if (c == '"') {
      Word word = quoted();
      requireWordEnd(start, stops, "quote");
      return word;
    } else if (c == '(' && allowsParentheses()) {
      return parenthesized(stops);
    }
    return bare(stops);
  }

  /** Reads a word that must stand for exactly one value. */
  final Word singleWord(int stops) {
    int start = pos;
    Word word = word(stops);
    if (word == null || word instanceof Word.Expand) {
      String modifier = text.substring(start, start + 3);
      throw new SyntaxError(modifier + " cannot stand where one word is needed", start, false);
    }
    return word;
  }

  /** Reads a braced word, whatever follows it. */
  final Word braced() {
    int open = pos;
    pos = matchBrace() + 1;
    return bracedLiteral(open);
  }

  private Word bracedLiteral(int open) {
    String content =
        isScript() ? joinedLines(open + 1, pos - 1) : text.substring(open + 1, pos - 1);
    return new Word.Literal(content, Quoting.BRACED, open + 1, open, pos);
  }

  private Word parenthesized(int stops) {
    int open = pos++;
    enter(open);
    int mark = mark();
    skipLines(isScript(), true, false);
    while (!at(')')) {
      if (pos == end) {
        throw missingParenthesis(open);
      }
      int element = pos;
      pushWord(IN_PARENS);
      if (text.charAt(pos - 1) == ']' && text.indexOf('[', element, pos) < 0) {
        parenOverBracket = open;
      }
      skipLines(isScript(), true, false);
    }
    pos++;
    leave();
    requireWordEnd(open, stops, "paren");
    return new Word.Parenthesized(popAll(mark), open, pos);
  }

  private @Nullable Word bracedOrModified(int stops) {
    int open = pos;
    int close = matchBrace();
    pos = close + 1;
    if (atWordEnd(stops)) {
      return bracedLiteral(open);
    }
    Modifier modifier = Modifier.between(text, open, close);
    if (modifier == null || !allows(modifier)) {
      throw joinedText(open, "brace", clover ? knownModifiers(open, modifier) : "");
    }
    if (!clover) {
      return expandedInTcl(open, stops);
    }
    if (at('#') && Comments.hasRemark(text, pos, end)) {
      throw new SyntaxError("a modifier needs a word, and this # starts a comment", pos, false);
    }
    enter(open);
    Word word = modified(modifier, open, stops);
    leave();
    return word;
  }

  private Word expandedInTcl(int open, int stops) {
    int start = pos;
    Word word = at('{') ? braced() : singleWord(stops);
    requireWordEnd(start, stops, "brace");
    return new Word.Expand(word, open, pos);
  }

  private String knownModifiers(int open, @Nullable Modifier modifier) {
    return (modifier == null ? ": unknown modifier {" : ": list text cannot hold the modifier {")
        + Excerpts.head(text, open + 1, pos - 1)
        + "}; must be "
        + (allows(Modifier.EXPAND) ? "{*}, " : "")
        + "{#}, {data}, {data trim}, {delay}, "
        + (allows(Modifier.DICT) ? "{dict}, " : "")
        + "{meta}, {meta DATA}"
        + (allows(Modifier.REF) ? ", {null} or {ref ID}" : " or {null}")
        + (modifier == Modifier.REF ? " (lparse reads references)" : "");
  }

  private @Nullable Word modified(Modifier modifier, int open, int stops) {
    return switch (modifier) {
      case EXPAND -> new Word.Expand(singleWord(stops), open, pos);
      case COMMENT -> {
        discardWord(stops);
        yield null;
      }
      case NULL -> {
        discardWord(stops);
        yield new Word.Null(open, pos);
      }
      case DATA, TRIMMED_DATA -> data(open, stops);
      case DICT -> new Word.AsDict(singleWord(stops), open, pos);
      case META_OF -> new Word.MetaOf(singleWord(stops), open, pos);
      case META -> new Word.Meta(metadata(open), singleWord(stops), open, pos);
      case DELAY -> delayed(open, stops);
      case REF -> reference(open, stops);
    };
  }

  /** Reads a word that is never evaluated, so that its references define nothing. */
  private void discardWord(int stops) {
    Set<String> outer = referenceIds;
    referenceIds = null;
    word(stops);
    referenceIds = outer;
  }

  private Word data(int open, int stops) {
    if (!DataBlock.startsAt(text, open, end)) {
      throw new SyntaxError("{data} needs a tag of letters, digits and _", open, false);
    }
    DataBlock block = dataBlock(open);
    pos = block.end();
    if (!atWordEnd(stops)) {
      throw new SyntaxError("extra characters after the closing tag of {data}", pos, false);
    }
    return new Word.Literal(block.content(text), Quoting.DATA, block.textStart(), open, pos);
  }

  private Word metadata(int open) {
    int outerEnd = end;
    end = pos - 1;
    pos = Modifier.META.argumentStart(open);
    try {
      skipLines(isScript(), false, false);
      Word data = pos < end ? singleWord(Chars.SPACE) : null;
      skipLines(isScript(), false, false);
      if (data == null || pos < end) {
        throw new SyntaxError("{meta DATA} takes exactly one word of data", open, false);
      }
      pos++;
      return data;
    } catch (SyntaxError e) {
      // The modifier's brace has closed, so no further text could help.
      throw e.incomplete() ? new SyntaxError(e.getMessage(), e.offset(), false) : e;
    } finally {
      end = outerEnd;
    }
  }

  private Word reference(int open, int stops) {
    int close = pos - 1;
    int idStart = Chars.skip(text, Modifier.REF.argumentStart(open), close, Chars.SPACE);
    int idEnd = Chars.find(text, idStart, close, Chars.SPACE | Chars.SUBSTITUTIONS);
    if (idStart == idEnd || Chars.skip(text, idEnd, close, Chars.SPACE) < close) {
      throw new SyntaxError("{ref ID} takes exactly one ID, with no substitution", open, false);
    }
    String id = text.substring(idStart, idEnd);
    if (referenceIds == null) {
      referenceIds = new HashSet<>();
    }
    boolean first = referenceIds.add(id);
    int start = pos;
    Word word = singleWord(stops);
    if (!first && !(pos == start + 2 && text.startsWith("{}", start))) {
      throw new SyntaxError(
          "{ref " + id + "} already has a word: write {ref " + id + "}{} to use it again",
          open,
          false);
    }
    return new Word.Ref(id, word, open, pos);
  }

  static SyntaxError severalDelayedCommands(int offset) {
    return new SyntaxError("{delay} takes one command, not more than one", offset, false);
  }
}
