package org.cloverfield.stdlib.parsing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cloverfield.runtime.syntax.Command;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ListParser;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Selector;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * Turns the parser's trees into values. A node is a dict of its type, its first and last index, its
 * line and column, a value and a list of children.
 */
final class Trees {
  private final Text text;
  private final String source;
  private final LineIndex places;

  Trees(Text text) {
    this.text = text;
    source = text.toString();
    places = LineIndex.of(text);
  }

  Value node(String type, int start, int end, String value, List<Value> children) {
    return DictValue.EMPTY
        .put("type", Text.of(type))
        .put("first", Int.of(text.indexAt(start)))
        .put("last", Int.of(text.indexAt(end) - 1L))
        .put("line", Int.of(places.line(start)))
        .put("column", Int.of(places.column(start)))
        .put("value", Text.of(value))
        .put("children", ListValue.of(children))
        .shared();
  }

  Value script(Dialect dialect) {
    Script script = ScriptParser.parse(source, dialect);
    SyntaxError error = script.error();
    if (error != null) {
      throw error;
    }
    return node("script", 0, source.length(), "", commands(script));
  }

  Value list(Dialect dialect) {
    List<Value> elements;
    if (dialect == Dialect.CLF) {
      elements = words(ListParser.parse(source, ListParser.Reading.BRACED_LITERAL));
    } else {
      List<Value> found = new ArrayList<>();
      ListParser.split(source, (value, at, braced) -> found.add(element(value, at, braced)));
      elements = found;
    }
    return node("list", 0, source.length(), "", elements);
  }

  private Value element(String value, int start, boolean braced) {
    if (braced) {
      return node("braced", start - 1, start + value.length() + 1, value, List.of());
    }
    boolean quoted = source.startsWith("\"", start - 1);
    String stops = quoted ? "\"" : " \t\n\r\f\013";
    int end = start;
    while (end < source.length() && stops.indexOf(source.charAt(end)) < 0) {
      end = source.charAt(end) == '\\' ? afterEscape(end) : end + 1;
    }
    return quoted
        ? node("quoted", start - 1, end + 1, value, List.of())
        : node("bare", start, end, value, List.of());
  }

  private int afterEscape(int backslash) {
    int end = Math.min(backslash + 2, source.length());
    if (source.startsWith("\n", backslash + 1)) {
      while (source.startsWith(" ", end) || source.startsWith("\t", end)) {
        end++;
      }
    }
    return end;
  }

  private List<Value> commands(Script script) {
    List<Value> nodes = new ArrayList<>();
    for (Command command : script.commands()) {
      nodes.add(command(command));
    }
    return nodes;
  }

  private Value command(Command command) {
    List<Word> words = command.words();
    int start = Tokens.start(source, words.getFirst());
    return node("command", start, Tokens.end(source, words.getLast()), "", words(words));
  }

  private List<Value> words(List<Word> words) {
    List<Value> nodes = new ArrayList<>();
    for (Word word : words) {
      nodes.add(word(word));
    }
    return nodes;
  }

  /** A whole word. In either dialect, quotes round one substitution make a node of their own. */
  Value word(Word word) {
    int end = Tokens.end(source, word);
    return end == word.end()
        ? part(word)
        : node("concat", word.start() - 1, end, "", List.of(part(word)));
  }

  private Value part(Word word) {
    return switch (word) {
      case Word.Literal w ->
          of(w, w.quoting().name().toLowerCase(Locale.ROOT), w.text(), List.of());
      case Word.Concat w -> of(w, "concat", "", parts(w.parts()));
      case Word.Variable w -> of(w, "variable", w.name(), selectors(w.selectors()));
      case Word.Reference w -> of(w, "reference", w.name(), selectors(w.selectors()));
      case Word.Dereference w -> {
        List<Value> children = selectors(w.selectors());
        children.addFirst(part(w.name()));
        yield of(w, "dereference", "", children);
      }
      case Word.Substitution w -> of(w, "substitution", "", commands(w.script()));
      case Word.Parenthesized w -> of(w, "parentheses", "", words(w.elements()));
      case Word.Expand w -> of(w, "expand", "", List.of(word(w.word())));
      case Word.Null w -> of(w, "null", "", List.of());
      case Word.Meta w -> of(w, "meta", "", words(List.of(w.data(), w.word())));
      case Word.MetaOf w -> of(w, "metaof", "", List.of(word(w.word())));
      case Word.AsDict w -> of(w, "dict", "", List.of(word(w.word())));
      case Word.Delay w -> of(w, "delay", "", List.of(command(w.command())));
      case Word.Ref w -> of(w, "ref", w.id(), List.of(word(w.word())));
    };
  }

  private Value of(Word word, String type, String value, List<Value> children) {
    return node(type, word.start(), word.end(), value, children);
  }

  private List<Value> parts(List<Word> parts) {
    List<Value> nodes = new ArrayList<>();
    for (Word part : parts) {
      nodes.add(part instanceof Word.Literal w ? of(w, "text", w.text(), List.of()) : part(part));
    }
    return nodes;
  }

  private List<Value> selectors(List<Selector> selectors) {
    List<Value> nodes = new ArrayList<>();
    for (Selector selector : selectors) {
      Word word = selector.word();
      List<Word> children =
          selector.kind() == Selector.Kind.RANGE
              ? ((Word.Parenthesized) word).elements()
              : List.of(word);
      String type = selector.kind().name().toLowerCase(Locale.ROOT);
      nodes.add(of(word, type, "", children.stream().map(this::part).toList()));
    }
    return nodes;
  }
}
