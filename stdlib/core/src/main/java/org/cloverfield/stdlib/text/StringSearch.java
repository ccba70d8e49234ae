package org.cloverfield.stdlib.text;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Window;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code string} that compare and search. */
@Safe
final class StringSearch {
  private static final String COMPARISON_OPTIONS =
      """
      -nocase: Ignores case.
      -length count: Looks at only so many characters.
      """;

  private static final String COMPARISON = "?-nocase? ?-length int? string1 string2";
  private static final int MOST_WORDS = 6;

  private StringSearch() {}

  @Builtin(
      name = "string equal",
      usage = COMPARISON,
      summary = "Tests two strings for equality.",
      example = "string equal -nocase Tcl TCL => 1",
      effect = PURE,
      roles = "TEXT*",
      options = COMPARISON_OPTIONS)
  static boolean equal(Call call) {
    Value[] words = call.words();
    return words.length == 3 ? Strings.equal(words[1], words[2]) : compare(call) == 0;
  }

  @Builtin(
      name = "string compare",
      usage = COMPARISON,
      summary = "Orders two strings.",
      example = "string compare apple bee => -1",
      effect = PURE,
      roles = "TEXT*",
      options = COMPARISON_OPTIONS)
  static int compare(Call call) {
    Value[] words = call.words();
    if (words.length < 3 || words.length > MOST_WORDS) {
      throw call.wrongArguments();
    }
    int operands = words.length - 2;
    boolean nocase = false;
    int limit = -1;
    int at = 1;
    while (at < operands) {
      Value option = words[at++];
      if (abbreviates(option, "-nocase")) {
        nocase = true;
      } else if (!abbreviates(option, "-length")) {
        throw badOption(option, "-nocase or -length");
      } else if (at < operands) {
        limit = words[at++].asInt();
      } else {
        throw call.wrongArguments();
      }
    }
    Value left = compared(words[operands], limit);
    Value right = compared(words[operands + 1], limit);
    return nocase ? compareIgnoringCase(left, right) : Comparisons.compareText(left, right);
  }

  private static int compareIgnoringCase(Value left, Value right) {
    LetterCase lower = LetterCase.LOWER;
    return Window.isScattered(left) || Window.isScattered(right)
        ? Comparisons.compareFolded(left, right, lower::apply)
        : Strings.compare(lower.apply(left.toString()), lower.apply(right.toString()));
  }

  private static Value compared(Value value, int limit) {
    return limit < 0 ? value : value.asText().range(0, limit);
  }

  private static boolean abbreviates(Value word, String option) {
    String text = word.toString();
    return text.length() > 1 && option.startsWith(text);
  }

  private static ScriptError badOption(Value word, String choices) {
    return new ScriptError(
        "bad option \"" + word + "\": must be " + choices,
        "TCL",
        "LOOKUP",
        "INDEX",
        "option",
        word.toString());
  }

  private static boolean ignoresCase(@Nullable Value option) {
    if (option != null && !abbreviates(option, "-nocase")) {
      throw badOption(option, "-nocase");
    }
    return option != null;
  }

  @Builtin(
      name = "string match",
      usage = "?-nocase? pattern string",
      summary = "Matches a glob pattern.",
      example = "string match {*.[ch]} main.c => 1",
      effect = PURE,
      roles = "TEXT*",
      options = "-nocase: Ignores case.")
  static boolean match(@Nullable Value option, String pattern, Value text) {
    return Glob.matches(pattern, text, ignoresCase(option));
  }

  @Builtin(
      name = "string map",
      usage = "?-nocase? charMap string",
      summary = "Replaces substrings by a list of pairs.",
      example = "string map {a 1 bb 2} abba => 121",
      effect = PURE,
      roles = "TEXT* LIST FRAGMENT",
      options = "-nocase: Ignores case.")
  static Value map(@Nullable Value option, Value pairs, Text text) {
    return Replacements.of(pairs, ignoresCase(option)).applyTo(text);
  }

  @Builtin(
      name = "string first",
      usage = "needleString haystackString ?startIndex?",
      summary = "Finds a substring's first position.",
      example = "string first l hello => 2",
      effect = PURE,
      roles = "TEXT*")
  static long first(Text needle, Text haystack, @Nullable Value start) {
    int from = start == null ? 0 : Math.max(0, Index.resolve(start, haystack.length() - 1));
    if (needle.isEmpty() || needle.length() > haystack.length() - from) {
      return -1;
    }
    return Window.isScattered(haystack)
        ? firstByWindows(needle.toString(), haystack, from)
        : firstIn(needle.toString(), haystack, from);
  }

  private static int firstByWindows(String needle, Text haystack, int from) {
    Window window =
        Window.around(
            haystack,
            from,
            near -> near.reachesEnd() || firstIn(needle, near.text(), from - near.start()) >= 0);
    int found = firstIn(needle, window.text(), from - window.start());
    return found < 0 ? -1 : window.start() + found;
  }

  private static int firstIn(String needle, Text haystack, int from) {
    String text = haystack.toString();
    int offset = haystack.offsetOf(from);
    int found =
        needle.length() == 1
            ? text.indexOf(needle.charAt(0), offset)
            : Substrings.first(text, needle, offset);
    return found < 0 ? -1 : haystack.indexAt(found);
  }

  @Builtin(
      name = "string last",
      usage = "needleString haystackString ?startIndex?",
      summary = "Finds a substring's last position.",
      example = "string last l hello => 3",
      effect = PURE,
      roles = "TEXT*")
  static long last(Text needle, Text haystack, @Nullable Value lastIndex) {
    int end = haystack.length() - 1;
    int last = lastIndex == null ? end : Math.min(end, Index.resolve(lastIndex, end));
    if (needle.isEmpty() || needle.length() > last + 1) {
      return -1;
    }
    return Window.isScattered(haystack)
        ? lastByWindows(needle.toString(), haystack, last)
        : lastIn(needle.toString(), haystack, last);
  }

  private static int lastByWindows(String needle, Text haystack, int last) {
    Window window =
        Window.around(
            haystack,
            last,
            near -> near.start() == 0 || lastIn(needle, near.text(), last - near.start()) >= 0);
    int found = lastIn(needle, window.text(), last - window.start());
    return found < 0 ? -1 : window.start() + found;
  }

  private static int lastIn(String needle, Text haystack, int last) {
    int found =
        Substrings.last(haystack.toString(), needle, haystack.offsetOf(last + 1) - needle.length());
    return found < 0 ? -1 : haystack.indexAt(found);
  }
}
