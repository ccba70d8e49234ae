package org.cloverfield.tools.survey;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloverfield.runtime.syntax.Selector;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/** A word, with the passage that it was parsed from. Its offsets are the file's. */
public record Argument(Passage in, Word word) {
  public int start() {
    return in.start() + word.start();
  }

  public int end() {
    return in.start() + word.end();
  }

  /** The word as it is written. */
  public String source() {
    return in.file().text().substring(start(), end());
  }

  /** Its value, or null if that is computed. */
  public @Nullable String literal() {
    return word instanceof Word.Literal literal ? literal.text() : null;
  }

  /** Whether its value is one of these. */
  public boolean is(String... values) {
    return word instanceof Word.Literal literal && List.of(values).contains(literal.text());
  }

  /** Whether another word of the same file stands inside this one. */
  public boolean contains(Argument other) {
    return other.start() >= start() && other.end() <= end();
  }

  public boolean isOption() {
    return word instanceof Word.Literal literal && literal.text().startsWith("-");
  }

  /** Whether it is written as a dash and a letter, unlike a number or quoted text. */
  public boolean looksLikeOption() {
    return word instanceof Word.Literal literal
        && literal.quoting() == Word.Quoting.BARE
        && literal.text().length() > 1
        && literal.text().charAt(0) == '-'
        && Character.isLetter(literal.text().charAt(1));
  }

  public boolean isBraced() {
    return word instanceof Word.Literal literal && literal.quoting() == Word.Quoting.BRACED;
  }

  /** The span of the file that is its value, or null if substitution makes that differ. */
  public @Nullable Passage content() {
    if (!(word instanceof Word.Literal literal)) {
      return null;
    } else if (isBraced()) {
      return new Passage(in.file(), start() + 1, end() - 1);
    }
    int from = in.start() + literal.textStart();
    boolean verbatim =
        literal.quoting() == Word.Quoting.DATA
            ? in.file().text().startsWith(literal.text(), from)
            : !source().contains("\\");
    return verbatim ? new Passage(in.file(), from, from + literal.text().length()) : null;
  }

  /** Its elements, or null if it is not written as a list. */
  public @Nullable List<Argument> elements() {
    if (word instanceof Word.Parenthesized list) {
      return in.arguments(list.elements());
    }
    Passage content = content();
    try {
      return content == null ? null : content.elements();
    } catch (SyntaxError notAList) {
      return null;
    }
  }

  /** The words directly inside it, other than those of a command in brackets. */
  public List<Argument> parts() {
    return in.arguments(
        switch (word) {
          case Word.Concat concat -> concat.parts();
          case Word.Variable variable -> keys(variable.selectors());
          case Word.Reference reference -> keys(reference.selectors());
          case Word.Dereference read ->
              Stream.concat(Stream.of(read.name()), keys(read.selectors()).stream()).toList();
          case Word.Parenthesized list -> list.elements();
          case Word.Expand expand -> List.of(expand.word());
          case Word.Meta meta -> List.of(meta.data(), meta.word());
          case Word.MetaOf meta -> List.of(meta.word());
          case Word.AsDict dict -> List.of(dict.word());
          case Word.Ref ref -> List.of(ref.word());
          case Word.Literal _, Word.Null _, Word.Substitution _, Word.Delay _ -> List.of();
        });
  }

  private static List<Word> keys(List<Selector> selectors) {
    return selectors.stream().map(Selector::word).toList();
  }

  /** Its value, with a mark in place of each substitution. */
  public String sketch(String mark) {
    if (word instanceof Word.Concat) {
      return parts().stream().map(part -> part.sketch(mark)).collect(Collectors.joining());
    }
    return Objects.requireNonNullElse(literal(), mark);
  }
}
