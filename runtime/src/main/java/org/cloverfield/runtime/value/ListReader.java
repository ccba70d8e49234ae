package org.cloverfield.runtime.value;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ElementSink;
import org.cloverfield.runtime.syntax.ListParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/** Reads text as a list, by the rules of the place where it was written. */
public final class ListReader implements ElementSink {
  /** What only {@code lparse} allows list text to make. */
  public interface Extras {
    /** The cell that an ID names in this text. Its first use fills it with the word's value. */
    Value cell(String id, Supplier<Value> word);

    /** A delayed call, or an error if those are not wanted. */
    Value delay(Value[] words);
  }

  private final ListValue.Builder elements = new ListValue.Builder();
  private final String text;
  private final @Nullable Origin origin;
  private final @Nullable Extras extras;
  private int countedTo;
  private int lines;

  private ListReader(String text, @Nullable Origin origin, @Nullable Extras extras) {
    this.extras = extras;
    this.text = text;
    this.origin = origin;
  }

  static ListValue read(Text value, String noun) {
    if (value.isEmpty()) {
      return ListValue.EMPTY;
    }
    Origin origin = value.origin();
    ListReader reader = new ListReader(value.toString(), origin, null);
    try {
      if (origin == null || origin.dialect() == Dialect.TCL) {
        ListParser.split(reader.text, reader, noun);
        return reader.elements.build();
      }
      var reading =
          origin.braced() ? ListParser.Reading.BRACED_LITERAL : ListParser.Reading.LITERAL;
      return reader.listOf(ListParser.parse(reader.text, reading));
    } catch (SyntaxError error) {
      throw ScriptError.of(error);
    }
  }

  /** Reads text as {@code lparse} does. The elements are literals only if the text is one. */
  public static ListValue parse(Text value, Extras extras) {
    ListReader reader = new ListReader(value.toString(), value.origin(), extras);
    try {
      return reader.listOf(ListParser.parse(reader.text, ListParser.Reading.LPARSE));
    } catch (SyntaxError error) {
      throw ScriptError.of(error);
    }
  }

  @Override
  public void element(String element, int textStart, boolean braced) {
    elements.add(plain(element, textStart, braced));
  }

  private Value plain(String element, int textStart, boolean braced) {
    if (origin == null) {
      return Text.of(element);
    }
    for (; countedTo < textStart; countedTo++) {
      lines += text.charAt(countedTo) == '\n' ? 1 : 0;
    }
    return Text.literal(element, origin.part(lines, textStart, element.length(), braced));
  }

  private ListValue listOf(List<Word> words) {
    ListValue.Builder list = new ListValue.Builder(words.size());
    for (Word word : words) {
      list.add(valueOf(word));
    }
    return list.build().builtIn(Dialect.CLF);
  }

  private Value valueOf(Word word) {
    if (word instanceof Word.Literal literal) {
      return plain(literal.text(), literal.textStart(), literal.quoting() == Word.Quoting.BRACED);
    }
    return switch (word) {
      case Word.Null _ -> Null.VALUE;
      case Word.Parenthesized list -> listOf(list.elements());
      case Word.Meta meta -> Annotated.of(valueOf(meta.data()), valueOf(meta.word()));
      // Looking behind a delayed call would run it, which reading a list must never do.
      case Word.MetaOf of ->
          valueOf(of.word()) instanceof Annotated carrier
              ? Annotated.metadataOf(carrier)
              : Text.EMPTY;
      case Word.Delay call -> delay(listOf(call.command().words()).toArray());
      case Word.Ref ref when extras != null -> extras.cell(ref.id(), () -> valueOf(ref.word()));
      default -> throw new IllegalStateException("list text cannot hold " + word);
    };
  }

  private Value delay(Value[] words) {
    return extras != null
        ? extras.delay(words)
        : new Delayed(Objects.requireNonNull(origin).home(), words);
  }
}
