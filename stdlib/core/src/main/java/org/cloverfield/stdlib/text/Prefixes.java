package org.cloverfield.stdlib.text;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ReturnOptions;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The {@code tcl::prefix} command. */
@Safe
final class Prefixes {
  private Prefixes() {}

  @Builtin(
      name = "::tcl::prefix all",
      usage = "table string",
      summary = "Lists the words that begin with a string.",
      example = "tcl::prefix all {apple apply bee} app => apple apply",
      effect = PURE)
  static ListValue all(ListValue table, String prefix) {
    ListValue.Builder found = new ListValue.Builder();
    for (Value entry : table) {
      if (entry.toString().startsWith(prefix)) {
        found.add(entry);
      }
    }
    return found.build();
  }

  @Builtin(
      name = "::tcl::prefix longest",
      usage = "table string",
      summary = "Gives the longest start that those words share.",
      example = "tcl::prefix longest {apple apply bee} a => appl",
      effect = PURE)
  static Value longest(ListValue table, String prefix) {
    Text common = null;
    for (Value entry : all(table, prefix)) {
      common = common == null ? entry.asText() : commonPrefix(common, entry.asText());
    }
    return common == null ? Text.EMPTY : common;
  }

  private static Text commonPrefix(Text left, Text right) {
    int limit = Math.min(left.length(), right.length());
    int length = 0;
    while (length < limit && left.codePointAt(length) == right.codePointAt(length)) {
      length++;
    }
    return left.range(0, length);
  }

  @Builtin(
      name = "::tcl::prefix match",
      usage = "?options? table string",
      summary = "Gives the one word that a string abbreviates.",
      example = "tcl::prefix match {apple bee} b => bee",
      options =
          """
          -exact: Takes no abbreviation.
          -message noun: Says what the error calls the word.
          -error options: Gives the error's return options. If empty, a miss gives the empty string.
          """)
  static Value match(Value[] options, Value table, String word) {
    boolean exact = false;
    String noun = "option";
    ListValue onError = null;
    int at = 0;
    while (at < options.length) {
      String option = Usage.option(options[at++], "option", "-error", "-exact", "-message");
      if (option.equals("-exact")) {
        exact = true;
      } else if (at == options.length) {
        throw new ScriptError("missing value for " + option, "TCL", "OPERATION", "NOARG");
      } else if (option.equals("-message")) {
        noun = options[at++].toString();
      } else {
        onError = options[at++].asList();
        if (onError.size() % 2 != 0) {
          throw new ScriptError(
              "error options must have an even number of elements", "TCL", "VALUE", "DICTIONARY");
        }
      }
    }
    ListValue candidates = all(table.asList(), word);
    for (Value candidate : candidates) {
      if (candidate.toString().equals(word)
          || (!exact && candidates.size() == 1 && !word.isEmpty())) {
        return candidate;
      }
    }
    ScriptError error = noMatch(table.asList(), word, noun, !exact && candidates.size() > 1);
    if (onError == null) {
      throw error;
    }
    return onError.isEmpty() ? Text.EMPTY : raise(error, onError);
  }

  private static ScriptError noMatch(ListValue table, String word, String noun, boolean ambiguous) {
    List<String> names = new ArrayList<>();
    for (Value entry : table) {
      if (!entry.isEmpty()) {
        names.add(entry.toString());
      }
    }
    String advice = names.isEmpty() ? "no valid options" : "must be " + Usage.choices(names);
    return new ScriptError(
        (ambiguous ? "ambiguous " : "bad ") + noun + " \"" + word + "\": " + advice,
        "TCL",
        "LOOKUP",
        "INDEX",
        noun,
        word);
  }

  private static Value raise(ScriptError error, ListValue options) {
    ListValue.Builder all = new ListValue.Builder().add("-errorcode").add(error.errorCode());
    all.addAll(options).add("-code").add("error");
    return ReturnOptions.parse(all.build().toArray()).complete(error.result());
  }
}
