package org.cloverfield.runtime.operation;

import java.util.List;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ElementQuoting;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.LoopCursor;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@code llength}, {@code lindex}, {@code lappend}, {@code lset} and {@code concat}.
 */
public final class Lists {
  private static final int SHORT_WORD = 100;

  private Lists() {}

  public static long length(Value value) {
    return value instanceof ListValue list ? list.size() : lengthOfAny(value);
  }

  private static long lengthOfAny(Value value) {
    if (value instanceof LoopCursor cursor) {
      return cursor.length();
    }
    if (value instanceof Indirect && Indirect.unwrap(value) instanceof Container container) {
      return container.isKeyed() ? container.count() * 2 : container.count();
    }
    return value instanceof DictValue dict ? dict.size() * 2L : value.asList().size();
  }

  /** The element at a position, or the empty string. */
  public static Value element(Value value, long position) {
    if (value instanceof ListValue list && position >= 0 && position < list.size()) {
      return list.get((int) position);
    }
    return elementOfAny(value, position);
  }

  private static Value elementOfAny(Value value, long position) {
    if (value instanceof LoopCursor cursor) {
      return cursor.at(position);
    }
    if (value instanceof Indirect) {
      return element(value, Int.of(position));
    }
    ListValue list = value.asList();
    return position >= 0 && position < list.size() ? list.get((int) position) : Text.EMPTY;
  }

  /** The element that is so many before the last, or the empty string. */
  public static Value fromEnd(Value value, long distance) {
    return element(value, length(value) - 1 - distance);
  }

  public static Value fromEnd(Value value, Value distance) {
    return fromEnd(value, distance.asLong());
  }

  /** The element at one index, or the empty string. */
  public static Value element(Value value, Value index) {
    if (value instanceof LoopCursor cursor) {
      return cursor.at(index.asLong());
    }
    Value element = Selectors.positionOrNull(value, index);
    return element != null ? element : Text.EMPTY;
  }

  /** {@code lindex} with one argument after the list, which may be a list of indexes. */
  public static Value index(Value value, Value indexes) {
    if (indexes instanceof Int position) {
      return element(value, position.value);
    }
    if (Index.isIndex(indexes)) {
      return element(value, indexes);
    }
    Value element = Aggregate.share(value);
    for (Value index : path(indexes)) {
      element = element(element, index);
    }
    return element;
  }

  public static Value index(Value value, long position) {
    return element(value, position);
  }

  private static Value[] path(Value indexes) {
    try {
      return indexes.asList().toArray();
    } catch (ScriptError notAList) {
      return new Value[] {indexes};
    }
  }

  /** An update: the list, or no list, with one more element. */
  public static Value append(@Nullable Value list, Value element) {
    return (list == null ? ListValue.EMPTY : list.asList()).append(element);
  }

  /**
   * An update: {@code lset} with one argument before the element, which may be a list of indexes.
   */
  public static Value set(Value list, Value indexes, Value element) {
    return Index.isIndex(indexes)
        ? setAt(list, indexes, element)
        : setPath(list, path(indexes), element);
  }

  public static Value set(Value list, long position, Value element) {
    return setAt(list, position, element);
  }

  public static Value setAt(Value value, long position, Value element) {
    if (value instanceof ListValue list && position >= 0 && position < list.size()) {
      return list.set((int) position, element);
    }
    return setAt(value, Int.of(position), element);
  }

  /** An update: the list with another element at one index, which may be just past its end. */
  public static Value setAt(Value value, Value index, Value element) {
    ListValue list = value.asList();
    int at = settable(list, index);
    return at == list.size() ? list.append(element) : list.set(at, element);
  }

  /** An update: {@code lset} with any number of indexes. */
  public static Value setPath(Value list, Value[] indexes, Value element) {
    Value[] levels = new Value[indexes.length];
    for (int depth = 0; depth < indexes.length; depth++) {
      levels[depth] = depth == 0 ? list : toReplace(levels[depth - 1], indexes[depth - 1]);
    }
    Value updated = element;
    for (int depth = indexes.length - 1; depth >= 0; depth--) {
      updated = setAt(levels[depth], indexes[depth], Aggregate.share(updated));
    }
    return updated;
  }

  /** The element that {@code lset} goes down into. */
  public static Value toReplace(Value value, Value index) {
    ListValue list = value.asList();
    int at = settable(list, index);
    return at == list.size() ? ListValue.EMPTY : list.get(at);
  }

  private static int settable(ListValue list, Value index) {
    int at = Index.resolve(index, list.size() - 1);
    if (at < 0 || at > list.size()) {
      throw new ScriptError("list index out of range", "TCL", "OPERATION", "LSET", "BADINDEX");
    }
    return at;
  }

  /** {@code concat} of the words from {@code first} on. If they are all lists, so is the result. */
  public static Value concat(Value[] words, int first, Dialect dialect) {
    Value[] parts = Values.slice(words, first, words.length);
    for (int i = 0; i < parts.length; i++) {
      parts[i] = parts[i].resolve();
    }
    return concatResolved(parts, dialect);
  }

  /** Whether a word is short, and reads and prints in either dialect as a list of just itself. */
  private static boolean isOwnElement(Value word) {
    return word instanceof Int
        || (word instanceof Text text
            && text.length() < SHORT_WORD
            && ElementQuoting.isBare(text.toString(), Dialect.CLF, true));
  }

  private static Value concatResolved(Value[] words, Dialect dialect) {
    boolean lists = true;
    boolean anyList = false;
    for (int i = 0; i < words.length && lists; i++) {
      boolean listed =
          words[i] instanceof Aggregate || (words.length > 1 && isOwnElement(words[i]));
      anyList |= listed;
      lists = listed || words[i].isEmpty();
    }
    if (lists ? !anyList : !mustStayList(words, dialect)) {
      return concatText(words);
    }
    ListValue.Builder all = new ListValue.Builder();
    for (int i = 0; i < words.length; i++) {
      if (isOwnElement(words[i])) {
        all.add(words[i]);
        continue;
      }
      ListValue list = words[i].asList();
      // A leading # is quoted in a list of its own, but would not be in the middle of this one.
      if (all.size() > 0
          && list.size() > 0
          && list.get(0) instanceof Text text
          && !text.isEmpty()
          && text.codePointAt(0) == '#'
          && dialect == Dialect.TCL) {
        return concatText(words);
      }
      all.addAll(list);
    }
    return all.build().builtIn(dialect);
  }

  /**
   * Whether text would lose a reference, null or delayed call, as in {@code eval $closure word},
   * and the parts that are text mean the same as list elements as they would in a command.
   */
  private static boolean mustStayList(Value[] words, Dialect dialect) {
    boolean wouldLose = false;
    for (Value word : words) {
      wouldLose |= word instanceof Aggregate list && !list.isPlain();
    }
    for (int i = 0; i < words.length && wouldLose; i++) {
      if (!(words[i] instanceof Aggregate) && !isOnlyWords(words[i], dialect)) {
        return false;
      }
    }
    return wouldLose;
  }

  private static boolean isOnlyWords(Value text, Dialect dialect) {
    Script script = ScriptParser.parse("first " + text + " last", dialect);
    if (script.error() != null || script.commands().size() != 1) {
      return false;
    }
    ListValue elements;
    try {
      elements = text.asList();
    } catch (ScriptError notAList) {
      return false;
    }
    List<Word> words = script.commands().getFirst().words();
    boolean same = words.size() == elements.size() + 2;
    for (int i = 0; i < elements.size() && same; i++) {
      same =
          words.get(i + 1) instanceof Word.Literal word
              && !(elements.get(i) instanceof Indirect)
              && word.text().equals(elements.get(i).toString());
    }
    return same;
  }

  private static Value concatText(Value[] words) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < words.length; i++) {
      String word = words[i].toString();
      int start = 0;
      int end = word.length();
      while (start < end && isSpace(word.charAt(start))) {
        start++;
      }
      while (end > start && isSpace(word.charAt(end - 1))) {
        end--;
      }
      if (end > start && end < word.length() && word.charAt(end - 1) == '\\') {
        end++;
      }
      if (end > start) {
        out.append(out.isEmpty() ? "" : " ").append(word, start, end);
      }
    }
    return Text.of(out.toString());
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** The {@code in} operator. */
  public static boolean contains(Value element, Value value) {
    return find(value.asList(), element, 0) >= 0;
  }

  /** The first position at or after {@code from} that has the same text as a value, or -1. */
  public static int find(ListValue list, Value sought, int from) {
    // Each form of the sought value is made once, and only if an element calls for it.
    Text text = null;
    Value forIntegers = null;
    long spent = 0;
    for (int i = from; i < list.size(); i++) {
      Value element = list.get(i);
      if (element instanceof Int number) {
        forIntegers = forIntegers == null ? asPlainInteger(sought) : forIntegers;
        if (forIntegers instanceof Int wanted && wanted.value == number.value) {
          return i;
        }
      } else {
        text = text == null ? sought.asText() : text;
        if (text.sameText(element)) {
          return i;
        }
        spent = Checkpoint.spend(spent, text.length());
      }
    }
    return -1;
  }

  /** The integer whose usual spelling the value is; if there is none, the value. */
  private static Value asPlainInteger(Value value) {
    return value.asNumberOrNull() instanceof Int number && number.sameText(value) ? number : value;
  }

  public static Value list(Value[] elements, Dialect dialect) {
    return ListValue.of(elements).builtIn(dialect);
  }

  /** An update: the list with the elements of another after it. */
  public static Value appendAll(@Nullable Value list, Value more) {
    return (list == null ? ListValue.EMPTY : list.asList()).appendAll(more.asList());
  }

  /** The result of an update, printing in the dialect of the code that made it. */
  public static Value built(Value value, Dialect dialect) {
    return value instanceof Aggregate aggregate ? aggregate.builtIn(dialect) : value;
  }

  /** What {@code lassign} leaves over. */
  public static Value rest(Value list, Value taken, Dialect dialect) {
    return list.asList().range(taken.asInt(), ListValue.MAX_SIZE).builtIn(dialect);
  }

  public static boolean lacks(Value element, Value list) {
    return !contains(element, list);
  }
}
