package org.cloverfield.stdlib.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;

/** The {@code glob} command. */
final class GlobCommand {
  private final Map<String, Value> options = new HashMap<>();
  private final List<String> patterns = new ArrayList<>();

  private GlobCommand(Value[] words) {
    int at = 0;
    while (at < words.length && words[at].toString().startsWith("-")) {
      String option =
          Usage.option(
              words[at++],
              "option",
              "-directory",
              "-join",
              "-nocomplain",
              "-path",
              "-tails",
              "-types",
              "--");
      if (option.equals("--")) {
        break;
      }
      boolean isPlace = option.equals("-directory") || option.equals("-path");
      boolean hasValue = isPlace || option.equals("-types");
      if (hasValue && at == words.length) {
        throw new ScriptError(
            "missing argument to \"" + option + "\"", "TCL", "ARGUMENT", "MISSING");
      }
      if (isPlace && options.containsKey(option)) {
        throw clash("\"" + option + "\" may only be used once");
      }
      if (isPlace && hasPlace()) {
        String other = option.equals("-path") ? "-directory" : "-path";
        throw clash("\"" + option + "\" cannot be used with \"" + other + "\"");
      }
      options.put(option, hasValue ? words[at++] : Text.EMPTY);
    }
    if (options.containsKey("-tails") && !hasPlace()) {
      throw clash("\"-tails\" must be used with either \"-directory\" or \"-path\"");
    }
    for (; at < words.length; at++) {
      patterns.add(words[at].toString());
    }
    if (options.containsKey("-join") && !patterns.isEmpty()) {
      String joined = String.join("/", patterns);
      patterns.clear();
      patterns.add(joined);
    }
  }

  private boolean hasPlace() {
    return options.containsKey("-directory") || options.containsKey("-path");
  }

  private static ScriptError clash(String message) {
    return new ScriptError(message, "TCL", "OPERATION", "GLOB", "BADOPTIONCOMBINATION");
  }

  @Builtin(
      name = "glob",
      usage = "?switches? name ?name ...?",
      summary = "Lists the files that match patterns.",
      example = "glob -nocomplain -types f *.txt => notes.txt",
      effect = Effect.ISOLATED,
      roles = "TEXT*",
      options =
          """
          -directory folder: Looks in this folder, whose name is no pattern.
          -path prefix: Puts this text, which is no pattern, before each pattern.
          -tails: Leaves that folder out of the results.
          -types list: Keeps only such kinds as f, d and l, with such rights as r, w and x.
          -join: Joins the words into one pattern, as file join does.
          -nocomplain: Gives an empty list if nothing matches, and no error.
          --: Ends the options.
          """)
  static ListValue glob(Interp interp, Value... words) {
    return ListValue.ofStrings(new GlobCommand(words).run(interp));
  }

  private List<String> run(Interp interp) {
    String path = options.getOrDefault("-path", Text.EMPTY).toString();
    int split = path.lastIndexOf('/') + 1;
    String given = options.getOrDefault("-directory", Text.of(path.substring(0, split))).toString();
    String directory = WorkingDirectory.expandTilde(interp, given);
    String prefix = escape(path.substring(split));
    GlobSearch search =
        new GlobSearch(interp, new GlobTypes(options.getOrDefault("-types", Text.EMPTY).asList()));
    for (String pattern : patterns) {
      search.search(directory, prefix + pattern);
    }
    List<String> found = search.found();
    if (found.isEmpty() && !options.containsKey("-nocomplain")) {
      throw new ScriptError(
          "no files matched glob pattern"
              + (patterns.size() == 1 ? "" : "s")
              + " \""
              + String.join(" ", patterns)
              + "\"",
          "TCL",
          "OPERATION",
          "GLOB",
          "NOMATCH");
    }
    if (options.containsKey("-tails") && !directory.isEmpty()) {
      int length = directory.length() + (directory.endsWith("/") ? 0 : 1);
      found.replaceAll(name -> name.length() > length ? name.substring(length) : ".");
    } else if (given.startsWith("~")) {
      found.replaceAll(name -> given + name.substring(directory.length()));
    }
    return found;
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      escaped.append("\\[]*?{}".indexOf(text.charAt(i)) >= 0 ? "\\" : "").append(text.charAt(i));
    }
    return escaped.toString();
  }
}
