package org.cloverfield.runtime.syntax;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.syntax.Word.Quoting;
import org.jspecify.annotations.Nullable;

/** Reads the forms that begin with a dollar sign. */
final class Variables {
  private static final int IN_POSITIONS = Chars.SPACE | Chars.CLOSE_BRACE;

  private static final String RANGE_MARK = "..";

  private Variables() {}

  /** The offset after the dollar signs at {@code at} that are mere text; {@code at} if none is. */
  static int plainDollarsEnd(Scanner in, int at) {
    int after = in.clover ? Chars.skip(in.text, at, in.end, Chars.DOLLAR) : at + 1;
    if (startsName(in, after)) {
      return at;
    } else if (after == in.end) {
      return after;
    }
    char c = in.text.charAt(after);
    boolean lastSubstitutes = c == '(' || (in.clover && c == '&' && startsName(in, after + 1));
    return lastSubstitutes ? after - 1 : after;
  }

  private static boolean startsName(Scanner in, int at) {
    return at < in.end
        && (Chars.is(in.text.charAt(at), Chars.NAME | Chars.OPEN_BRACE) || isSeparator(in, at));
  }

  private static boolean isSeparator(Scanner in, int at) {
    return at + 1 < in.end && in.text.charAt(at) == ':' && in.text.charAt(at + 1) == ':';
  }

  /** Reads the substitution at the present position, where {@link #plainDollarsEnd} found one. */
  static Word read(ScriptReader in) {
    int start = in.pos;
    in.pos = Chars.skip(in.text, start, in.end, Chars.DOLLAR);
    int last = in.pos - 1;
    if (in.depth + last - start > Scanner.MAX_NESTING) {
      throw Scanner.tooDeep(start);
    }
    boolean reference = in.at('&');
    if (reference) {
      in.pos++;
    }
    boolean braced = in.at('{');
    int nameStart = braced ? in.pos + 1 : in.pos;
    int nameEnd = braced ? bracedNameEnd(in) : nameEnd(in);
    in.pos = braced ? nameEnd + 1 : nameEnd;

    List<Selector> selectors = List.of();
    if (braced) {
      int paren = in.text.indexOf('(', nameStart, nameEnd);
      if (paren >= 0 && in.text.charAt(nameEnd - 1) == ')') {
        String key = in.text.substring(paren + 1, nameEnd - 1);
        Word word = new Word.Literal(key, Quoting.BARE, paren + 1, paren + 1, nameEnd - 1);
        selectors = List.of(new Selector(Selector.Kind.KEY, word));
        nameEnd = paren;
      }
    } else if (last == start) {
      selectors = selectors(in);
    }
    String name = in.text.substring(nameStart, nameEnd);
    if (reference) {
      for (Selector selector : selectors) {
        if (selector.kind() == Selector.Kind.RANGE) {
          throw new SyntaxError(
              "a range is no place: it can be read, but has no reference",
              selector.word().start(),
              false);
        }
      }
      return new Word.Reference(name, selectors, start, in.pos);
    }
    Word word = new Word.Variable(name, selectors, last, in.pos);
    for (int dollar = last - 1; dollar >= start; dollar--) {
      List<Selector> outer = dollar == start && !braced ? selectors(in) : List.of();
      word = new Word.Dereference(word, outer, dollar, in.pos);
    }
    return word;
  }

  private static int bracedNameEnd(Scanner in) {
    int close = in.text.indexOf('}', in.pos, in.end);
    if (close < 0) {
      throw new SyntaxError("missing close-brace for variable name", in.pos, true);
    }
    return close;
  }

  private static int nameEnd(Scanner in) {
    int i = Chars.skip(in.text, in.pos, in.end, Chars.NAME);
    while (isSeparator(in, i)) {
      while (i < in.end && in.text.charAt(i) == ':') {
        i++;
      }
      i = Chars.skip(in.text, i, in.end, Chars.NAME);
    }
    return i;
  }

  private static List<Selector> selectors(ScriptReader in) {
    if (!in.clover) {
      return in.at('(') ? List.of(key(in)) : List.of();
    } else if (!in.at('(') && !in.at('{')) {
      return List.of();
    }
    List<Selector> selectors = new ArrayList<>(2);
    while (in.at('(') || in.at('{')) {
      if (in.at('(')) {
        selectors.add(key(in));
      } else {
        addPositions(in, selectors);
      }
    }
    return List.copyOf(selectors);
  }

  private static Selector key(ScriptReader in) {
    int open = in.pos++;
    in.enter(open);
    Word key = in.parts(Chars.CLOSE_PAREN, Quoting.BARE);
    if (in.pos == in.end) {
      throw new SyntaxError("missing )", open, true);
    }
    in.pos++;
    in.leave();
    return new Selector(Selector.Kind.KEY, key);
  }

  private static void addPositions(ScriptReader in, List<Selector> selectors) {
    int open = in.pos++;
    in.enter(open);
    in.skipLines(true, false, false);
    if (in.at('}')) {
      throw new SyntaxError(
          "missing position in braces: write ${name}{} if the braces are text", open, false);
    }
    while (!in.at('}')) {
      if (in.pos == in.end) {
        throw new SyntaxError(
            "missing close-brace for position: write ${name}{ if the brace is text", open, true);
      }
      boolean bare = !in.at('"') && !in.at('{');
      Word position = in.singleWord(IN_POSITIONS);
      Selector range = bare ? rangeOf(position) : null;
      selectors.add(range != null ? range : new Selector(Selector.Kind.POSITION, position));
      in.skipLines(true, false, false);
    }
    in.pos++;
    in.leave();
  }

  /** The range that a bare word spells with two dots between two positions, or null. */
  private static @Nullable Selector rangeOf(Word word) {
    List<Word> parts = word instanceof Word.Concat concat ? concat.parts() : List.of(word);
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Word.Literal dotted && dotted.text().contains(RANGE_MARK)) {
        int dots = dotted.text().indexOf(RANGE_MARK);
        List<Word> first = new ArrayList<>(parts.subList(0, i));
        addText(first, dotted, 0, dots);
        List<Word> last = new ArrayList<>();
        addText(last, dotted, dots + RANGE_MARK.length(), dotted.text().length());
        last.addAll(parts.subList(i + 1, parts.size()));
        return first.isEmpty() || last.isEmpty()
            ? null
            : new Selector(
                Selector.Kind.RANGE,
                new Word.Parenthesized(
                    List.of(joined(first), joined(last)), word.start(), word.end()));
      }
    }
    return null;
  }

  private static void addText(List<Word> parts, Word.Literal whole, int from, int to) {
    if (from < to) {
      int start = whole.start() + from;
      parts.add(
          new Word.Literal(
              whole.text().substring(from, to), Quoting.BARE, start, start, whole.start() + to));
    }
  }

  private static Word joined(List<Word> parts) {
    return parts.size() == 1
        ? parts.getFirst()
        : new Word.Concat(List.copyOf(parts), parts.getFirst().start(), parts.getLast().end());
  }
}
