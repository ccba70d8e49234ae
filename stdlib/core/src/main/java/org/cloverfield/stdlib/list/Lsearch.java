package org.cloverfield.stdlib.list;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.matching.Matching;
import org.cloverfield.stdlib.regex.Regex;
import org.cloverfield.stdlib.text.LetterCase;
import org.jspecify.annotations.Nullable;

/** The {@code lsearch} command. An instance is one call. */
@Safe
final class Lsearch {
  private static final String[] OPTIONS = {
    "-all",
    "-ascii",
    "-bisect",
    "-decreasing",
    "-dictionary",
    "-exact",
    "-glob",
    "-increasing",
    "-index",
    "-inline",
    "-integer",
    "-nocase",
    "-not",
    "-real",
    "-regexp",
    "-sorted",
    "-start",
    "-subindices"
  };

  private enum Style {
    EXACT,
    GLOB,
    REGEXP,
    SORTED
  }

  private enum Contents {
    ASCII,
    DICTIONARY,
    INTEGER,
    REAL
  }

  private Value pattern;
  private @Nullable Regex regex;
  private Style style = Style.GLOB;
  private Contents contents = Contents.ASCII;
  private IndexPath path = IndexPath.WHOLE;
  private @Nullable Value start;
  private boolean all;
  private boolean bisect;
  private boolean decreasing;
  private boolean inline;
  private boolean negated;
  private boolean nocase;
  private boolean subindices;
  private int stride = 1;
  private long spent;

  private Lsearch(Value pattern) {
    this.pattern = pattern;
  }

  @Builtin(
      name = "lsearch",
      usage = "?-option value ...? list pattern",
      summary = "Finds the elements that match.",
      example = "lsearch -all -inline {ant bee asp} a* => ant asp",
      effect = PURE,
      roles = "VALUE* LIST TEXT",
      options =
          """
          -glob: Matches as string match does. This is the default.
          -exact: Looks for an equal element.
          -regexp: Matches a regular expression.
          -sorted: Looks for an equal element by halving a sorted list.
          -bisect: Finds the last element of a sorted list that does not come after the pattern.
          -all: Gives every match, not only the first.
          -inline: Gives the element, not its position.
          -not: Looks for what does not match.
          -start index: Begins at this position.
          -nocase: Ignores case.
          -ascii: Compares by code point. This is the default.
          -dictionary: Compares as lsort -dictionary does.
          -integer: Compares as integers.
          -real: Compares as floating-point numbers.
          -increasing: Says that a sorted list has its least first. This is the default.
          -decreasing: Says that it has its greatest first.
          -index indices: Tests the part of each element that lindex would find.
          -stride size: Takes the elements in groups of this size, and tests one of each.
          -subindices: With -index, gives the whole path to that part.
          """)
  static Value lsearch(Interp interp, Value[] options, Value list, Value pattern) {
    Lsearch search = new Lsearch(pattern.resolve());
    search.read(options);
    if (search.style == Style.REGEXP) {
      search.regex = Matching.compile(interp, pattern, search.nocase);
    }
    Value found = search.search(list.asList());
    return search.all ? found.asList().builtIn(interp.dialect()) : found;
  }

  private void read(Value[] options) {
    int at = 0;
    while (at < options.length) {
      String option = optionName(options[at++]);
      if (option.equals("-stride")) {
        if (at == options.length) {
          throw IndexPath.missingValue(option, "stride length");
        }
        stride = options[at++].asInt();
        if (stride < 1) {
          throw badStride("stride length must be at least 1", "BADSTRIDE");
        }
      } else if (option.equals("-start")) {
        if (at == options.length) {
          throw new ScriptError("missing starting index", "TCL", "ARGUMENT", "MISSING");
        }
        start = options[at++];
      } else if (option.equals("-index")) {
        if (at == options.length) {
          throw IndexPath.missingValue(option, "list index");
        }
        path = IndexPath.parse(options[at++]);
      } else {
        set(option);
      }
    }
    if (subindices && path.isEmpty()) {
      throw badMix("-subindices cannot be used without -index option");
    }
    if (bisect && (all || negated)) {
      throw badMix("-bisect is not compatible with -all or -not");
    }
  }

  /** {@code -stride} is newer than Tcl 8.6, in which {@code -st} means {@code -start}. */
  private static String optionName(Value word) {
    String text = word.toString();
    return text.startsWith("-str") && "-stride".startsWith(text)
        ? "-stride"
        : Usage.option(word, "option", OPTIONS);
  }

  private static ScriptError badStride(String message, String code) {
    return new ScriptError(message, "TCL", "OPERATION", "LSEARCH", code);
  }

  private void set(String option) {
    switch (option) {
      case "-all" -> all = true;
      case "-ascii" -> contents = Contents.ASCII;
      case "-dictionary" -> contents = Contents.DICTIONARY;
      case "-integer" -> contents = Contents.INTEGER;
      case "-real" -> contents = Contents.REAL;
      case "-exact" -> style = Style.EXACT;
      case "-glob" -> style = Style.GLOB;
      case "-regexp" -> style = Style.REGEXP;
      case "-sorted" -> style = Style.SORTED;
      case "-decreasing" -> decreasing = true;
      case "-increasing" -> decreasing = false;
      case "-inline" -> inline = true;
      case "-nocase" -> nocase = true;
      case "-not" -> negated = true;
      case "-subindices" -> subindices = true;
      default -> {
        style = Style.SORTED;
        bisect = true;
      }
    }
  }

  private static ScriptError badMix(String message) {
    return new ScriptError(message, "TCL", "OPERATION", "LSEARCH", "BAD_OPTION_MIX");
  }

  /** An element, or with a stride the group that starts there. */
  private Value item(ListValue list, int position) {
    return stride == 1 ? list.get(position) : list.range(position, position + stride);
  }

  private Value key(ListValue list, int position) {
    return path.isEmpty() ? list.get(position) : path.select(item(list, position));
  }

  private Value search(ListValue list) {
    int from = start == null ? 0 : Math.max(0, Index.resolve(start, list.size() - 1));
    if (stride > 1) {
      if (list.size() % stride != 0) {
        throw badStride("list size must be a multiple of the stride length", "BADSTRIDE");
      }
      if (path.firstIn(stride) < 0 || path.firstIn(stride) >= stride) {
        throw badStride(
            "when used with \"-stride\", the leading \"-index\" value must be within the group",
            "BADINDEX");
      }
      from -= from % stride;
    }
    if (start != null && from >= list.size()) {
      return all || inline ? Text.EMPTY : Int.of(-1);
    }
    preparePattern();
    if (all) {
      ListValue.Builder found = new ListValue.Builder();
      for (int at = next(list, from); at >= 0; at = next(list, at + stride)) {
        if (inline && !subindices && stride > 1) {
          found.addAll(item(list, at).asList());
        } else {
          found.add(inline && subindices ? key(list, at) : report(list, at));
        }
      }
      return found.build();
    }
    return report(list, style == Style.SORTED && !negated ? halve(list, from) : next(list, from));
  }

  private void preparePattern() {
    if (style == Style.GLOB
        && !nocase
        && (pattern instanceof Int || Glob.isLiteral(pattern.toString()))) {
      style = Style.EXACT;
      contents = Contents.ASCII;
    }
    if (style == Style.GLOB || style == Style.REGEXP) {
      pattern = pattern.asText();
    } else if (contents == Contents.INTEGER) {
      pattern = Int.of(pattern.asLong());
    } else if (contents == Contents.REAL) {
      pattern = Real.of(pattern.asDouble());
    } else if (contents == Contents.ASCII && nocase) {
      pattern = Text.of(LetterCase.LOWER.apply(pattern.toString()));
    }
  }

  private Value report(ListValue list, int position) {
    if (inline) {
      return position < 0 ? Text.EMPTY : item(list, position);
    }
    if (subindices && stride > 1 && position >= 0) {
      ListValue within = path.positions(ListValue.of(item(list, position)), 0);
      return new ListValue.Builder()
          .add(Int.of(position + within.get(1).asLong()))
          .addAll(within.range(2, within.size()))
          .build();
    }
    return subindices ? path.positions(list, position) : Int.of(position);
  }

  private int next(ListValue list, int from) {
    if (style == Style.EXACT
        && contents == Contents.ASCII
        && !nocase
        && !negated
        && stride == 1
        && path.isEmpty()) {
      return Lists.find(list, pattern, from);
    }
    for (int i = from; i < list.size(); i += stride) {
      Value key = key(list, i);
      spent =
          Checkpoint.spend(
              spent, key instanceof Text text ? text.length() + 1 : Checkpoint.COMPARISON);
      if (matches(key) != negated) {
        return i;
      }
    }
    return -1;
  }

  private boolean matches(Value key) {
    if (regex != null) {
      return regex.matches(key.toString(), 0, false);
    }
    if (style == Style.GLOB) {
      return Glob.matches(pattern.toString(), key, nocase);
    }
    return contents == Contents.ASCII && !nocase
        ? pattern.sameText(key)
        : comparePatternTo(key) == 0;
  }

  private int comparePatternTo(Value key) {
    return switch (contents) {
      case ASCII ->
          Strings.compare(
              pattern.toString(), nocase ? LetterCase.LOWER.apply(key.toString()) : key.toString());
      case DICTIONARY -> DictionaryOrder.compare(pattern.toString(), key.toString());
      case INTEGER -> Long.compare(pattern.asLong(), key.asLong());
      case REAL -> Double.compare(pattern.asDouble() + 0.0, key.asDouble() + 0.0);
    };
  }

  /** The first match in a sorted list; with {@code -bisect}, the last element not past it. */
  private int halve(ListValue list, int from) {
    int before = from - stride;
    int after = list.size();
    int match = -1;
    while (after - before > stride) {
      int middle = before + (after - before) / stride / 2 * stride;
      int order = comparePatternTo(key(list, middle));
      match = order == 0 ? middle : match;
      if (order == 0 ? bisect : (order > 0) != decreasing) {
        before = middle;
      } else {
        after = middle;
      }
    }
    return bisect && match < 0 ? Math.max(before, -1) : match;
  }
}
