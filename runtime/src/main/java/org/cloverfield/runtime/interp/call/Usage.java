package org.cloverfield.runtime.interp.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Tcl's errors for a command that is called wrongly. */
public final class Usage {
  /** The name that a word spells, and where that stood among the choices. */
  private record Option(String name, int index) {}

  private Usage() {}

  /** The first {@code count} words of a call as its user wrote them. */
  public static List<String> written(Value[] words, int count) {
    Rewrite rewrite = words[0].view(Rewrite.class);
    boolean rewritten = rewrite != null && rewrite.inserted() <= count;
    List<String> shown =
        new ArrayList<>(rewrite != null && rewritten ? rewrite.written() : List.of());
    for (int i = rewrite != null && rewritten ? rewrite.inserted() : 0; i < count; i++) {
      shown.add(words[i].toString());
    }
    return shown;
  }

  /** The "wrong # args" error, showing the first {@code count} words and then the usage. */
  public static ScriptError wrongArguments(Value[] words, int count, String usage) {
    Rewrite rewrite = words[0].view(Rewrite.class);
    List<String> shown = written(words, count);
    String rest = usage;
    if (rewrite != null && rewrite.inserted() > count) {
      // The rewrite has supplied some of the arguments, which the user need not be told of.
      String[] parameters = usage.split(" ", rewrite.inserted() - count + 1);
      int supplied = rewrite.inserted() - count;
      if (!usage.isEmpty()
          && parameters.length >= supplied
          && !parameters[supplied - 1].startsWith("?")) {
        shown = rewrite.written();
        rest = parameters.length > supplied ? parameters[supplied] : "";
      }
    }
    String call =
        ListValue.ofStrings(shown) + (rest.isEmpty() || shown.isEmpty() ? "" : " ") + rest;
    return new ScriptError("wrong # args: should be \"" + call + "\"", "TCL", "WRONGARGS");
  }

  /**
   * The name that a word spells or uniquely abbreviates.
   *
   * @param what the noun for the error, such as {@code option}
   */
  public static String option(Value word, String what, String... names) {
    if (exactly(word, names) instanceof String name) {
      return name;
    }
    String text = word.toString();
    String found = null;
    int matches = 0;
    for (String name : names) {
      if (name.startsWith(text)) {
        found = name;
        matches++;
      }
    }
    if (found == null || matches > 1 || text.isEmpty()) {
      throw badOption(matches > 1 ? "ambiguous" : "bad", text, what, Arrays.asList(names));
    }
    return found;
  }

  /** As {@link #option}, with no abbreviations. */
  public static String exactOption(Value word, String what, String... names) {
    String name = exactly(word, names);
    if (name == null) {
      throw badOption("bad", word.toString(), what, Arrays.asList(names));
    }
    return name;
  }

  @SuppressWarnings(
      "ReferenceEquality") // The names are constants, and a miss only costs the search.
  private static @Nullable String exactly(Value word, String[] names) {
    if (word.view(Option.class) instanceof Option known
        && known.index < names.length
        && names[known.index] == known.name) {
      return known.name;
    }
    String text = word.toString();
    for (int i = 0; i < names.length; i++) {
      if (names[i].equals(text)) {
        word.remember(new Option(names[i], i));
        return names[i];
      }
    }
    return null;
  }

  public static ScriptError badOption(String fault, String text, String what, List<String> names) {
    return new ScriptError(
        fault + " " + what + " \"" + text + "\": must be " + choices(names),
        "TCL",
        "LOOKUP",
        "INDEX",
        what,
        text);
  }

  /** "a", "a or b", or "a, b, or c". */
  public static String choices(List<String> names) {
    if (names.size() <= 2) {
      return String.join(" or ", names);
    }
    return String.join(", ", names.subList(0, names.size() - 1)) + ", or " + names.getLast();
  }
}
