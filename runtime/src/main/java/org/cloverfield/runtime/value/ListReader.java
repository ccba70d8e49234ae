package org.cloverfield.runtime.value;

import java.util.List;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ElementSink;
import org.cloverfield.runtime.syntax.ListParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/** Reads text as a list, by the rules of the place where it was written. */
public final class ListReader implements ElementSink {
  private final ListValue.Builder elements = new ListValue.Builder();
  private final String text;
  private final @Nullable Origin origin;
  private int countedTo;
  private int lines;

  private ListReader(String text, @Nullable Origin origin) {
    this.text = text;
    this.origin = origin;
  }

  static ListValue read(Text value, String noun) {
    if (value.isEmpty()) {
      return ListValue.EMPTY;
    }
    Origin origin = value.origin();
    ListReader reader = new ListReader(value.toString(), origin);
    try {
      if (origin == null || origin.dialect() == Dialect.TCL) {
        ListParser.split(reader.text, reader, noun);
        return reader.elements.build();
      }
      var reading =
          origin.braced() ? ListParser.Reading.BRACED_LITERAL : ListParser.Reading.LITERAL;
      return reader.listOf(ListParser.parse(reader.text, reading), origin);
    } catch (SyntaxError error) {
      throw ScriptError.of(error);
    }
  }

  @Override
  public void element(String element, int textStart, boolean braced) {
    elements.add(origin == null ? Text.of(element) : literal(element, textStart, braced, origin));
  }

  private Value literal(String element, int textStart, boolean braced, Origin outer) {
    for (; countedTo < textStart; countedTo++) {
      lines += text.charAt(countedTo) == '\n' ? 1 : 0;
    }
    return Text.literal(element, outer.inner(lines, braced));
  }

  private ListValue listOf(List<Word> words, Origin outer) {
    ListValue.Builder list = new ListValue.Builder(words.size());
    for (Word word : words) {
      list.add(valueOf(word, outer));
    }
    return list.build().builtIn(Dialect.CLF);
  }

  private Value valueOf(Word word, Origin outer) {
    if (word instanceof Word.Literal plain) {
      boolean braced = plain.quoting() == Word.Quoting.BRACED;
      return literal(plain.text(), plain.textStart(), braced, outer);
    }
    return switch (word) {
      case Word.Null _ -> Null.VALUE;
      case Word.Meta meta -> Annotated.of(valueOf(meta.data(), outer), valueOf(meta.word(), outer));
      case Word.MetaOf of -> Annotated.metadataOf(valueOf(of.word(), outer));
      case Word.Delay call ->
          new Delayed(outer.home(), listOf(call.command().words(), outer).toArray());
      default -> throw new IllegalStateException("a literal list cannot hold " + word);
    };
  }
}
