package org.cloverfield.stdlib.list;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.stdlib.text.LetterCase;
import org.jspecify.annotations.Nullable;

/** The {@code lsort} command. An instance is one call, and compares the keys at two positions. */
@Safe
final class Lsort implements IntBinaryOperator {
  private static final String[] OPTIONS = {
    "-ascii",
    "-command",
    "-decreasing",
    "-dictionary",
    "-increasing",
    "-index",
    "-indices",
    "-integer",
    "-nocase",
    "-real",
    "-stride",
    "-unique"
  };

  private enum Mode {
    ASCII,
    DICTIONARY,
    INTEGER,
    REAL,
    COMMAND
  }

  private static final int LONGEST_REMEMBERED = 1000;

  /**
   * A list's view that says it has been sorted. Once that has happened twice, it holds the result.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Sorted(Value[] options, @Nullable ListValue order) {
    private static final Sorted ONCE = new Sorted(Values.NONE, null);

    static Sorted after(ListValue list, Value[] options, ListValue order) {
      return list.view(Sorted.class) != null && list.isFlat() && ListValue.of(options).isFlat()
          ? new Sorted(options, order)
          : ONCE;
    }
  }

  private final Interp interp;
  private Mode mode = Mode.ASCII;
  private Value command = Text.EMPTY;
  private IndexPath path = IndexPath.WHOLE;
  private int stride = 1;
  private boolean decreasing;
  private boolean indices;
  private boolean nocase;
  private boolean unique;
  private String[] texts = {};
  private Value[] keys = {};

  private Lsort(Interp interp) {
    this.interp = interp;
  }

  @NeverYields
  @Builtin(
      name = "lsort",
      usage = "?-option value ...? list",
      summary = "Sorts a list.",
      example = "lsort -integer -index 1 {{a 10} {b 9}} => {b 9} {a 10}",
      roles = "VALUE* LIST",
      options =
          """
          -ascii: Compares by code point. This is the default.
          -dictionary: Compares runs of digits as numbers, and case only to break ties.
          -integer: Compares as integers.
          -real: Compares as floating-point numbers.
          -command prefix: Compares by calling the prefix with two elements, for a number below, at or above 0.
          -nocase: Ignores case.
          -increasing: Puts the least first. This is the default.
          -decreasing: Puts the greatest first.
          -index indices: Compares the part of each element that lindex would find.
          -stride size: Moves the elements in groups of this size.
          -unique: Keeps only the last of those that compare equal.
          -indices: Gives the positions, not the elements.
          """)
  static ListValue lsort(Interp interp, Value[] options, Value list) {
    ListValue elements = list.asList();
    if (elements.view(Sorted.class) instanceof Sorted known
        && known.order != null
        && Arrays.equals(known.options, options)) {
      return known.order;
    }
    Lsort sort = new Lsort(interp);
    sort.read(options);
    ListValue sorted = sort.sort(elements);
    if (sort.mode != Mode.COMMAND && elements.size() <= LONGEST_REMEMBERED) {
      elements.remember(Sorted.after(elements, options, sorted));
    }
    return sorted;
  }

  private void read(Value[] options) {
    int at = 0;
    while (at < options.length) {
      String option = Usage.option(options[at++], "option", OPTIONS);
      switch (option) {
        case "-ascii" -> mode = Mode.ASCII;
        case "-dictionary" -> mode = Mode.DICTIONARY;
        case "-integer" -> mode = Mode.INTEGER;
        case "-real" -> mode = Mode.REAL;
        case "-decreasing" -> decreasing = true;
        case "-increasing" -> decreasing = false;
        case "-indices" -> indices = true;
        case "-nocase" -> nocase = true;
        case "-unique" -> unique = true;
        case "-index" -> path = IndexPath.parse(valueOf(options, at++, option, "list index"));
        case "-command" -> {
          mode = Mode.COMMAND;
          command = valueOf(options, at++, option, "comparison command");
        }
        default -> {
          stride = valueOf(options, at++, option, "stride length").asInt();
          if (stride < 2) {
            throw error("stride length must be at least 2", "BADSTRIDE");
          }
        }
      }
    }
    if (mode == Mode.COMMAND) {
      command = command.asList();
    }
  }

  private static Value valueOf(Value[] options, int at, String option, String what) {
    if (at == options.length) {
      throw IndexPath.missingValue(option, what);
    }
    return options[at];
  }

  private static ScriptError error(String message, String code) {
    return new ScriptError(message, "TCL", "OPERATION", "LSORT", code);
  }

  private ListValue sort(ListValue list) {
    if (list.isEmpty()) {
      return ListValue.EMPTY;
    }
    if (list.size() % stride != 0) {
      throw error("list size must be a multiple of the stride length", "BADSTRIDE");
    }
    MergeSort order = new MergeSort(rankAll(list), this);
    ListValue.Builder sorted = new ListValue.Builder(list.size());
    for (int place = 0; place < list.size() / stride; place++) {
      if (!unique || !order.equalsNext(place)) {
        int start = order.positionAt(place) * stride;
        for (int i = start; i < start + stride; i++) {
          sorted.add(indices ? Int.of(i) : list.get(i));
        }
      }
    }
    return sorted.build();
  }

  private long[] rankAll(ListValue list) {
    int offset = stride == 1 ? 0 : path.firstIn(stride);
    if (offset < 0 || offset >= stride) {
      throw error(
          "when used with \"-stride\", the leading \"-index\" value must be within the group",
          "BADINDEX");
    }
    IndexPath inner = stride == 1 ? path : path.rest();
    long[] ranks = new long[list.size() / stride];
    if (mode == Mode.COMMAND) {
      keys = new Value[ranks.length];
    } else if (mode == Mode.ASCII || mode == Mode.DICTIONARY) {
      texts = new String[ranks.length];
    }
    for (int i = 0; i < ranks.length; i++) {
      long rank = rank(i, inner.select(list.get(i * stride + offset)));
      ranks[i] = decreasing ? ~rank : rank;
    }
    return ranks;
  }

  /** A number that orders keys as far as it can. What it leaves open is kept for comparing. */
  private long rank(int position, Value key) {
    return switch (mode) {
      case INTEGER -> key.asLong();
      case REAL -> {
        long bits = Double.doubleToRawLongBits(key.asDouble());
        yield bits < 0 ? -(bits & Long.MAX_VALUE) : bits;
      }
      case ASCII -> {
        texts[position] = nocase ? LetterCase.LOWER.apply(key.toString()) : key.toString();
        yield leadingBytes(texts[position]);
      }
      case DICTIONARY -> {
        texts[position] = key.toString();
        yield leadingBytes(DictionaryOrder.plainPrefix(texts[position], Long.BYTES));
      }
      case COMMAND -> {
        keys[position] = key;
        yield 0;
      }
    };
  }

  /** The first eight characters, a byte each, as far as the first that a byte cannot tell apart. */
  private static long leadingBytes(String text) {
    long bytes = 0;
    int c = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      if (c < 0xFF) {
        c = i < text.length() ? Math.min(text.charAt(i), 0xFF) : 0;
      }
      bytes = bytes << Byte.SIZE | c;
    }
    return bytes ^ Long.MIN_VALUE;
  }

  @Override
  public int applyAsInt(int left, int right) {
    int order = 0;
    if (mode == Mode.ASCII) {
      order = Strings.compare(texts[left], texts[right]);
    } else if (mode == Mode.DICTIONARY) {
      order = DictionaryOrder.compare(texts[left], texts[right]);
    } else if (mode == Mode.COMMAND) {
      order = ask(keys[left], keys[right]);
    }
    return decreasing ? -order : order;
  }

  private int ask(Value left, Value right) {
    Value answer;
    try {
      answer = interp.call(command, left, right);
    } catch (ScriptError error) {
      ListValue words =
          new ListValue.Builder().addAll(command.asList()).add(left).add(right).build();
      error.logCommand(words.toString(), 1, interp.dialect());
      throw error.addTrace("\n    (-compare command)");
    }
    Numeric order = answer.asNumberOrNull();
    if (order == null || order instanceof Real) {
      throw error("-compare command returned non-integer result", "COMPARISONFAILED");
    }
    return (int) Math.signum(order.toDouble());
  }
}
