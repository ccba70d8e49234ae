package org.cloverfield.runtime.operation;

import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.KeyCode;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A word with one or two substitutions, such as {@code ::shapes::$kind} or {@code $node,$key}. Such
 * words are mostly names and keys, made again and again from a few parts. So it gives the same
 * value for the same parts, with all that the value has remembered: its hash, its command, its
 * variable.
 */
public final class WordTemplate extends Internal {
  /** The table starts small, and tries its greater size before it gives up. */
  private static final int FEW = 32;

  private static final int MANY = 512;
  private static final int LONGEST_PART = 64;

  /** The calls for which the table is off, once its misses have outrun its hits by its size. */
  private static final int REST = 32_768;

  /** Code that runs once is not worth a table. */
  private static final int CALLS_BEFORE_TABLE = 4;

  private record Filling(long firstCode, long secondCode, Value first, Value second, Value word) {}

  private static final @Nullable Filling[] NO_FILLINGS = {};

  private final Text prefix;
  private final Text middle;
  private final Text suffix;
  private @Nullable Filling[] known = NO_FILLINGS;
  private int credit = -CALLS_BEFORE_TABLE;

  /** With one substitution, the middle is empty. */
  public WordTemplate(Text prefix, Text middle, Text suffix) {
    this.prefix = prefix;
    this.middle = middle;
    this.suffix = suffix;
  }

  public static Value fill(WordTemplate template, Value only) {
    return fill(template, only, Text.EMPTY);
  }

  public static Value fill(WordTemplate template, Value first, Value second) {
    if (template.credit > 0 && isSmall(first) && isSmall(second)) {
      return template.recall(first, second);
    }
    if (template.credit <= 0 && ++template.credit == 1) {
      template.startTable(FEW);
    }
    return template.join(first, second);
  }

  private static boolean isSmall(Value part) {
    return part instanceof Text text ? text.length() <= LONGEST_PART : part instanceof Int;
  }

  private void startTable(int size) {
    credit = size;
    known = new Filling[size];
  }

  private Value recall(Value first, Value second) {
    long firstCode = first.keyCode();
    long secondCode = second.keyCode();
    int at = KeyCode.spread(firstCode + secondCode * 31) & known.length - 1;
    Filling earlier = known[at];
    if (earlier != null
        && earlier.firstCode == firstCode
        && earlier.secondCode == secondCode
        && first.isKey(firstCode, earlier.first)
        && second.isKey(secondCode, earlier.second)) {
      credit = Math.min(credit + 1, known.length);
      return earlier.word;
    }
    Value word = join(first, second);
    known[at] = new Filling(firstCode, secondCode, first, second, word);
    if (--credit == 0 && known.length == FEW) {
      startTable(MANY);
    } else if (credit == 0) {
      credit = -REST;
      known = NO_FILLINGS;
    }
    return word;
  }

  private Value join(Value first, Value second) {
    return Strings.joinAround(prefix, first, middle, second, suffix);
  }

  @Override
  public String toString() {
    return prefix + "$" + (middle.isEmpty() ? "" : middle + "$") + suffix;
  }
}
