package org.cloverfield.runtime.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A position in text, with the rules that scripts, expressions and lists share: white space,
 * comments, braces and the limit on nesting. Reading stops at {@code end}.
 */
class Scanner {
  static final int MAX_NESTING = 2000;

  final String text;
  final boolean clover;
  int pos;
  int end;
  int depth;

  /** Whether braces are matched as they were when the list format was fixed. */
  boolean readsPrintedLists;

  /** The last span whose braces were counted ahead. */
  @Nullable LineBraces lineBraces;

  /** The raw blocks passed so far. */
  private @Nullable List<DataBlock> dataBlocks;

  Scanner(String text, Dialect dialect) {
    this.text = text;
    this.clover = dialect == Dialect.CLF;
    this.end = text.length();
  }

  /** The offset after any blanks and continued lines. */
  static int skipBlanks(String text, int from, int end) {
    int i = Chars.skip(text, from, end, Chars.BLANK);
    while (Backslash.continuesLine(text, i, end)) {
      i = Chars.skip(text, i + 2, end, Chars.BLANK);
    }
    return i;
  }

  /** The first offset of a character in the classes that no backslash hides, or {@code end}. */
  static int findUnescaped(String text, int from, int end, int classes) {
    int i = Chars.find(text, from, end, classes | Chars.BACKSLASH);
    while (i < end && text.charAt(i) == '\\') {
      i = Chars.find(text, Backslash.skip(text, i, end), end, classes | Chars.BACKSLASH);
    }
    return i;
  }

  /** The partner of an opening brace by Tcl's counting, or -1. */
  static int countBraces(String text, int open, int end) {
    int level = 0;
    for (int i = open; i < end; i++) {
      char c = text.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '{') {
        level++;
      } else if (c == '}' && --level == 0) {
        return i;
      }
    }
    return -1;
  }

  static SyntaxError tooDeep(int offset) {
    return new SyntaxError(
            "nested too deeply: the limit is " + MAX_NESTING + " levels", offset, false)
        .withCode("TCL", "LIMIT", "STACK");
  }

  final boolean at(char c) {
    return pos < end && text.charAt(pos) == c;
  }

  final void enter(int opener) {
    if (++depth > MAX_NESTING) {
      throw tooDeep(opener);
    }
  }

  final void leave() {
    depth--;
  }

  /**
   * Skips white space, newlines and, if asked, comments. {@code lineStart} says whether any hash at
   * the present position would begin one.
   */
  final void skipLines(boolean continuations, boolean comments, boolean lineStart) {
    boolean first = lineStart;
    while (true) {
      pos = continuations ? skipBlanks(text, pos, end) : Chars.skip(text, pos, end, Chars.BLANK);
      if (at('\n')) {
        pos++;
        first = true;
      } else if (comments && at('#') && (first || Comments.hasRemark(text, pos, end))) {
        pos = Comments.end(text, pos, end);
      } else {
        return;
      }
    }
  }

  /** The partner of the brace at {@code open}, by the rules of the dialect. */
  final int closeBrace(int open) {
    if (clover) {
      return BraceMatcher.match(this, open);
    }
    int close = countBraces(text, open, end);
    if (close < 0) {
      String hint = hasBraceInComment(open) ? ": possible unbalanced brace in comment" : "";
      throw new SyntaxError("missing close-brace" + hint, open, true);
    }
    return close;
  }

  private boolean hasBraceInComment(int open) {
    boolean afterHash = false;
    for (int i = open + 1; i < end; i++) {
      char c = text.charAt(i);
      if (c == '{' && afterHash) {
        return true;
      } else if (c == '\n') {
        afterHash = false;
      } else if (c == '#' && Chars.is(text.charAt(i - 1), Chars.SPACE)) {
        afterHash = true;
      }
    }
    return false;
  }

  /** Reads the raw block at an offset, and remembers it for {@link #joinedLines}. */
  final DataBlock dataBlock(int at) {
    DataBlock block = DataBlock.read(text, at, end);
    if (dataBlocks == null) {
      dataBlocks = new ArrayList<>();
    }
    dataBlocks.add(block);
    return block;
  }

  /** A span just matched, with its continued lines joined, except in raw blocks. */
  final String joinedLines(int from, int to) {
    if (text.indexOf('\\', from, to) < 0) {
      return text.substring(from, to);
    }
    StringBuilder out = new StringBuilder(to - from);
    int copied = from;
    if (dataBlocks != null) {
      int first = dataBlocks.size();
      while (first > 0 && dataBlocks.get(first - 1).textStart() > from) {
        first--;
      }
      for (DataBlock block : dataBlocks.subList(first, dataBlocks.size())) {
        if (block.textStart() >= copied && block.end() <= to) {
          Backslash.joinLines(text, copied, block.textStart(), out);
          out.append(text, block.textStart(), block.end());
          copied = block.end();
        }
      }
    }
    Backslash.joinLines(text, copied, to, out);
    return out.toString();
  }

  /** The offset after the quoted word at {@code quote}, read as a Cloverfield script would. */
  final int skipQuotedWord(int quote) {
    ScriptReader reader = new ScriptReader(text, Dialect.CLF);
    Scanner inner = reader;
    inner.pos = quote;
    inner.end = end;
    inner.depth = depth;
    inner.readsPrintedLists = readsPrintedLists;
    inner.dataBlocks = dataBlocks;
    inner.lineBraces = lineBraces;
    reader.quoted();
    lineBraces = inner.lineBraces;
    dataBlocks = inner.dataBlocks;
    return inner.pos;
  }
}
