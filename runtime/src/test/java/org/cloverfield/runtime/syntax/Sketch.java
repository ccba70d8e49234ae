package org.cloverfield.runtime.syntax;

import java.util.List;
import java.util.stream.Collectors;

/** Writes a tree on one line, without offsets, for tables of expected trees. */
final class Sketch {
  private Sketch() {}

  static String of(Script script) {
    return script.commands().stream().map(c -> of(c.words())).collect(Collectors.joining("; "));
  }

  static String of(List<Word> words) {
    return words.stream().map(Sketch::of).collect(Collectors.joining(" "));
  }

  static String of(Word word) {
    return switch (word) {
      case Word.Literal w -> "<" + w.text() + ">";
      case Word.Concat w -> "concat(" + of(w.parts()) + ")";
      case Word.Variable w -> "var(" + w.name() + selectors(w.selectors()) + ")";
      case Word.Dereference w -> "deref(" + of(w.name()) + selectors(w.selectors()) + ")";
      case Word.Reference w -> "ref(" + w.name() + selectors(w.selectors()) + ")";
      case Word.Substitution w -> "[" + of(w.script()) + "]";
      case Word.Parenthesized w -> "list(" + of(w.elements()) + ")";
      case Word.Expand w -> "expand(" + of(w.word()) + ")";
      case Word.Null _ -> "null";
      case Word.Meta w -> "meta(" + of(w.data()) + " " + of(w.word()) + ")";
      case Word.MetaOf w -> "metaOf(" + of(w.word()) + ")";
      case Word.AsDict w -> "dictOf(" + of(w.word()) + ")";
      case Word.Delay w -> "delay(" + of(w.command().words()) + ")";
      case Word.Ref w -> "cell(" + w.id() + " " + of(w.word()) + ")";
    };
  }

  private static String selectors(List<Selector> selectors) {
    StringBuilder out = new StringBuilder();
    for (Selector selector : selectors) {
      String word = of(selector.word());
      out.append(selector.kind() == Selector.Kind.KEY ? " (" + word + ")" : " {" + word + "}");
    }
    return out.toString();
  }
}
