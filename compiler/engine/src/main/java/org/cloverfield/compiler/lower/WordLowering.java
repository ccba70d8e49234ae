package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.operation.WordTemplate;
import org.cloverfield.runtime.site.Evaluations;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Selector;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Lowers words. Each method returns a constant, or one new temporary that holds the word's value.
 */
final class WordLowering {
  /** The cells that <code>{ref ID}</code> has named so far in one command. */
  static final class References {
    private final Map<String, Integer> cells = new HashMap<>();
  }

  private static final int LONGEST_NUMBER = 24;

  private final Lowering lowering;
  private @Nullable References references;

  WordLowering(Lowering lowering) {
    this.lowering = lowering;
  }

  @Nullable References startCommand() {
    References outer = references;
    references = null;
    return outer;
  }

  void endCommand(@Nullable References outer) {
    references = outer;
  }

  static boolean expands(List<Word> words) {
    for (int i = 0; i < words.size(); i++) {
      if (words.get(i) instanceof Word.Expand) {
        return true;
      }
    }
    return false;
  }

  /**
   * A literal's value: a number if that is spelled the same, and else text that knows its origin.
   */
  Value literal(Word.Literal word) {
    String text = word.text();
    if (text.isEmpty()) {
      return Text.EMPTY;
    }
    char first = text.charAt(0);
    if (text.length() <= LONGEST_NUMBER && (first == '-' || (first >= '0' && first <= '9'))) {
      Numeric number = Numeric.parse(text);
      if (number != null
          && (!(number instanceof Real) || lowering.printsShortest())
          && number.toString().equals(text)) {
        return number;
      }
    }
    return Text.literal(text, lowering.source.originOf(word));
  }

  int lower(Word word) {
    Emitter out = lowering.out;
    if (word instanceof Word.Literal literal) {
      return out.constant(literal(literal));
    }
    if (word instanceof Word.Variable variable) {
      return variable(variable);
    }
    if (word instanceof Word.Substitution substitution) {
      int result = out.temporary();
      lowering.commands(substitution.script(), result);
      return result;
    }
    if (word instanceof Word.Concat concat) {
      return takesValue(concat) ? takeValue(concat.parts()) : join(concat.parts());
    }
    return cloverWord(word);
  }

  /**
   * The idiom {@code $x[set x {}]}, which hands a value over and must not turn a list into text.
   */
  private boolean takesValue(Word.Concat word) {
    return word.parts().size() == 2
        && word.parts().getLast() instanceof Word.Substitution
        && !(lowering.isClover() && lowering.source.text.charAt(word.start()) == '"');
  }

  private int takeValue(List<Word> parts) {
    int mark = lowering.out.mark();
    return lowering.out.reduce(mark, Op.JOIN_OR_KEEP, each(parts));
  }

  int join(List<Word> parts) {
    Emitter out = lowering.out;
    int mark = out.mark();
    if (parts.size() == 1) {
      int only = lower(parts.getFirst());
      return only < 0 ? only : out.reduce(mark, Op.SNAPSHOT, only);
    }
    int filled = template(parts);
    if (filled != Instruction.NONE) {
      return filled;
    }
    int text =
        out.reduce(
            mark, Op.JOIN, each(parts.subList(0, Math.min(parts.size(), Emitter.MAX_OPERANDS))));
    for (int i = Emitter.MAX_OPERANDS; i < parts.size(); i++) {
      text = out.reduce(mark, Op.TEXT_APPEND, text, lower(parts.get(i)));
    }
    return text;
  }

  /**
   * Lowers a word that has one or two substitutions and some text; for any other, returns no
   * operand.
   */
  private int template(List<Word> parts) {
    List<Word> holes = new ArrayList<>(2);
    String[] texts = {"", "", ""};
    for (Word part : parts) {
      if (part instanceof Word.Literal literal) {
        texts[holes.size()] = texts[holes.size()].concat(literal.text());
      } else if (holes.size() == 2) {
        return Instruction.NONE;
      } else {
        holes.add(part);
      }
    }
    if (holes.isEmpty() || holes.size() == parts.size()) {
      return Instruction.NONE;
    }
    Emitter out = lowering.out;
    int mark = out.mark();
    int template =
        out.constant(
            new WordTemplate(
                Text.of(texts[0]),
                holes.size() == 1 ? Text.EMPTY : Text.of(texts[1]),
                Text.of(texts[holes.size()])));
    int first = lower(holes.getFirst());
    return holes.size() == 1
        ? out.reduce(mark, Op.TEMPLATE, template, first)
        : out.reduce(mark, Op.TEMPLATE, template, first, lower(holes.getLast()));
  }

  /** Some parts of a word, of which one alone need not become text. */
  int parts(List<Word> parts) {
    return parts.size() == 1 ? lower(parts.getFirst()) : join(parts);
  }

  private int[] each(List<Word> words) {
    int[] operands = new int[words.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = lower(words.get(i));
    }
    return operands;
  }

  /** A word that is used as an index, where {@code $i+1} need not become text. */
  int index(Word word) {
    if (word instanceof Word.Concat concat
        && concat.parts().size() == 2
        && concat.parts().get(1) instanceof Word.Literal suffix
        && isOffset(suffix.text())) {
      Emitter out = lowering.out;
      int mark = out.mark();
      return out.reduce(
          mark,
          Op.OFFSET_INDEX,
          lower(concat.parts().getFirst()),
          out.constant(Text.of(suffix.text())));
    }
    return lower(word);
  }

  private static boolean isOffset(String text) {
    boolean digits = text.length() >= 2 && text.length() <= 6 && text.charAt(1) != '0';
    for (int i = 1; i < text.length() && digits; i++) {
      digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return digits && (text.charAt(0) == '+' || text.charAt(0) == '-');
  }

  private int variable(Word.Variable word) {
    Emitter out = lowering.out;
    int mark = out.mark();
    List<Selector> selectors = word.selectors();
    if (selectors.isEmpty() || selectors.getFirst().kind() != Selector.Kind.KEY) {
      return select(
          mark, out.reduce(mark, Op.LOAD, lowering.places.variable(word.name())), selectors);
    }
    int key = lower(selectors.getFirst().word());
    Op op = lowering.isClover() ? Op.LOAD_KEYED : Op.LOAD_ELEMENT;
    int element = out.reduce(mark, op, lowering.places.variable(word.name()), key);
    return select(mark, element, selectors.subList(1, selectors.size()));
  }

  private int select(int mark, int whole, List<Selector> selectors) {
    int part = whole;
    for (Selector selector : selectors) {
      part = select(mark, part, selector, Op.KEY, Op.POSITION);
    }
    return part;
  }

  private int select(int mark, int whole, Selector selector, Op byKey, Op byPosition) {
    Emitter out = lowering.out;
    if (selector.kind() == Selector.Kind.RANGE) {
      List<Word> ends = ((Word.Parenthesized) selector.word()).elements();
      return out.reduce(mark, Op.RANGE, whole, index(ends.getFirst()), index(ends.getLast()));
    }
    return selector.kind() == Selector.Kind.KEY
        ? out.reduce(mark, byKey, whole, lower(selector.word()))
        : out.reduce(mark, byPosition, whole, index(selector.word()));
  }

  /**
   * As {@link #lower}, but a substitution whose variable, key or position is missing gives null.
   */
  int optional(Word word) {
    Emitter out = lowering.out;
    int mark = out.mark();
    List<Selector> selectors;
    int part;
    if (word instanceof Word.Dereference indirect) {
      selectors = indirect.selectors();
      part = orNull(mark, out.reduce(mark, Op.NAMED_PLACE, lower(indirect.name())));
    } else if (!(word instanceof Word.Variable variable)) {
      return lower(word);
    } else if (variable.selectors().isEmpty()
        || variable.selectors().getFirst().kind() != Selector.Kind.KEY) {
      selectors = variable.selectors();
      part = orNull(mark, lowering.places.variable(variable.name()));
    } else {
      int key = lower(variable.selectors().getFirst().word());
      selectors = variable.selectors().subList(1, variable.selectors().size());
      part = out.reduce(mark, Op.FIND_KEYED, lowering.places.variable(variable.name()), key);
    }
    Label missing = new Label();
    for (Selector selector : selectors) {
      if (selector.kind() == Selector.Kind.RANGE) {
        int inner = out.mark();
        out.branch(Op.JUMP_IF, missing, out.compute(Op.IS_NULL, part));
        out.release(inner);
      }
      part = select(mark, part, selector, Op.FIND_KEY, Op.FIND_POSITION);
    }
    out.place(missing);
    return part;
  }

  private int orNull(int mark, int place) {
    return lowering.out.reduce(mark, Op.OR_NULL, lowering.out.reduce(mark, Op.PEEK_OR_NULL, place));
  }

  /** The place that <code>$&amp;name</code> and its selectors denote. */
  int referencedPlace(Word.Reference word) {
    Emitter out = lowering.out;
    int mark = out.mark();
    int place = lowering.places.variable(word.name());
    for (Selector selector : word.selectors()) {
      Op op = selector.kind() == Selector.Kind.KEY ? Op.AT_KEY : Op.AT_POSITION;
      place = out.reduce(mark, op, place, lower(selector.word()));
    }
    return place;
  }

  /** A list of words, some of which may be expanded. */
  int list(List<Word> words) {
    return list(words, false);
  }

  int list(List<Word> words, boolean isCall) {
    Emitter out = lowering.out;
    int mark = out.mark();
    int plain = 0;
    while (plain < Math.min(words.size(), Emitter.MAX_OPERANDS)
        && !(words.get(plain) instanceof Word.Expand)) {
      plain++;
    }
    int[] leading = each(words.subList(0, plain));
    Value known =
        plain == words.size() ? out.constantList(leading, lowering.scope.dialect()) : null;
    if (known != null) {
      return out.constant(known);
    }
    // The cells of {ref} words live in temporaries until the command ends.
    int list =
        references == null ? out.reduce(mark, Op.LIST, leading) : out.compute(Op.LIST, leading);
    for (Word word : words.subList(plain, words.size())) {
      int inner = out.mark();
      if (word instanceof Word.Expand expand) {
        int more = lower(expand.word());
        out.emit(
            Op.LIST_APPEND_ALL,
            list,
            list,
            isCall && word.start() == words.getFirst().start()
                ? out.compute(Op.PREFIX, more)
                : more);
      } else {
        out.emit(Op.LIST_APPEND, list, list, lower(word));
      }
      out.release(references == null ? inner : out.mark());
    }
    if (plain < words.size()) {
      out.emit(Op.BUILT, list, list);
      out.emit(Op.SHARE, list, list);
    }
    return list;
  }

  /** The value of a word with nothing to substitute, so that such a list is built only once. */
  private @Nullable Value constantOrNull(Word word) {
    if (!(word instanceof Word.Parenthesized list)) {
      return word instanceof Word.Literal literal ? literal(literal) : null;
    }
    Value[] elements = new Value[list.elements().size()];
    for (int i = 0; i < elements.length; i++) {
      Value element = constantOrNull(list.elements().get(i));
      if (element == null) {
        return null;
      }
      elements[i] = element;
    }
    return elements.length == 0 ? ListValue.EMPTY : ListValue.of(elements).builtIn(Dialect.CLF);
  }

  private int cloverWord(Word word) {
    Emitter out = lowering.out;
    int mark = out.mark();
    if (word instanceof Word.Parenthesized list) {
      Value fixed = constantOrNull(list);
      return fixed != null ? out.constant(fixed) : list(list.elements());
    }
    if (word instanceof Word.Reference reference) {
      return out.reduce(mark, Op.REFERENCE, referencedPlace(reference));
    }
    return switch (word) {
      case Word.Dereference indirect -> {
        int place = out.reduce(mark, Op.NAMED_PLACE, lower(indirect.name()));
        yield select(mark, out.reduce(mark, Op.LOAD, place), indirect.selectors());
      }
      case Word.AsDict dict -> dict(dict.word());
      case Word.Null _ -> out.constant(Null.VALUE);
      case Word.Meta meta -> out.compute(Op.ANNOTATE, lower(meta.data()), lower(meta.word()));
      case Word.MetaOf of -> out.compute(Op.METADATA, lower(of.word()));
      case Word.Delay delay -> delay(delay.command().words());
      case Word.Ref ref -> cell(ref);
      default ->
          throw new IllegalStateException("the parser put " + word + " where a value is needed");
    };
  }

  private int dict(Word word) {
    Emitter out = lowering.out;
    int mark = out.mark();
    if (constantOrNull(word) instanceof ListValue pairs && pairs.size() % 2 == 0) {
      return out.constant(pairs.asDict());
    }
    return out.reduce(mark, Op.BUILT, out.reduce(mark, Op.AS_DICT, lower(word)));
  }

  private int delay(List<Word> words) {
    Emitter out = lowering.out;
    int mark = out.mark();
    References outer = startCommand();
    int command = list(words);
    endCommand(outer);
    return out.reduce(mark, Op.DELAY, out.constant(new Evaluations.Home(lowering.scope)), command);
  }

  private int cell(Word.Ref ref) {
    Emitter out = lowering.out;
    if (references == null) {
      references = new References();
    }
    Map<String, Integer> cells = references.cells;
    Integer cell = cells.get(ref.id());
    if (cell == null) {
      cell = out.compute(Op.NEW_CELL, out.constant(Text.of(ref.id())));
      cells.put(ref.id(), cell);
      out.emit(Op.STORE, Instruction.NONE, cell, lower(ref.word()));
    }
    return out.compute(Op.REFERENCE, cell);
  }
}
