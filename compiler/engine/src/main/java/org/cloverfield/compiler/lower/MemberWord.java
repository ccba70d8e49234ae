package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/**
 * A word of the form <code>${ns}::tail</code> or <code>${ns}::tail(key)</code>, taken apart.
 *
 * @param key the parts of the key, or null if there is none
 */
record MemberWord(List<Word> qualifiers, Word tail, @Nullable List<Word> key) {
  /** Null unless the word has that form, with a tail that is written out. */
  static @Nullable MemberWord of(@Nullable Word word) {
    if (!(word instanceof Word.Concat concat)
        || !(concat.parts().getLast() instanceof Word.Literal last)) {
      return null;
    }
    List<Word> parts = concat.parts();
    boolean keyed = last.text().endsWith(")");
    int at = 0;
    while (at < parts.size() - 1
        && !(parts.get(at) instanceof Word.Literal part && part.text().indexOf('(') >= 0)) {
      at++;
    }
    Word.Literal named = (Word.Literal) parts.get(at);
    int open = named.text().indexOf('(');
    String name = open < 0 ? named.text() : named.text().substring(0, open);
    String tail = Names.tail(name);
    if (at == 0
        || keyed != (open >= 0)
        || !Names.isQualified(name)
        || tail.isEmpty()
        || tail.startsWith(":")) {
      return null;
    }
    List<Word> qualifiers = new ArrayList<>(parts.subList(0, at));
    add(qualifiers, named, name.substring(0, name.length() - tail.length() - 2));
    return new MemberWord(
        qualifiers, withText(named, tail), keyed ? keyOf(parts.subList(at, parts.size())) : null);
  }

  /** As {@link #of}, for a word with no key, whose tail may be one substitution. */
  static @Nullable MemberWord withAnyTail(@Nullable Word word) {
    if (word instanceof Word.Concat concat
        && concat.parts().size() == 3
        && concat.parts().get(1) instanceof Word.Literal middle
        && middle.text().equals("::")) {
      return new MemberWord(concat.parts().subList(0, 1), concat.parts().getLast(), null);
    }
    return of(word) instanceof MemberWord member && member.key == null ? member : null;
  }

  /**
   * What lies between the parentheses, given parts that start and end with the literals that hold
   * those.
   */
  static List<Word> keyOf(List<Word> parts) {
    Word.Literal head = (Word.Literal) parts.getFirst();
    Word.Literal last = (Word.Literal) parts.getLast();
    int start = head.text().indexOf('(') + 1;
    if (parts.size() == 1) {
      return List.of(withText(head, head.text().substring(start, head.text().length() - 1)));
    }
    List<Word> key = new ArrayList<>();
    add(key, head, head.text().substring(start));
    key.addAll(parts.subList(1, parts.size() - 1));
    add(key, last, last.text().substring(0, last.text().length() - 1));
    return key;
  }

  private static void add(List<Word> parts, Word.Literal literal, String text) {
    if (!text.isEmpty()) {
      parts.add(withText(literal, text));
    }
  }

  private static Word withText(Word.Literal literal, String text) {
    return new Word.Literal(
        text, literal.quoting(), literal.textStart(), literal.start(), literal.end());
  }
}
