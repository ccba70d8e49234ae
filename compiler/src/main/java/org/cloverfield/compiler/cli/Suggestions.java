package org.cloverfield.compiler.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Names;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.value.ScriptError;

/** Guesses what a misspelt command, subcommand, option, variable or key was meant to be. */
final class Suggestions {
  private static final int MOST = 3;
  private static final int LONGEST_NAME = 100;
  private static final Pattern CHOICE = Pattern.compile("\"([^\"]*)\": must be (.*)");
  private static final Pattern VARIABLE =
      Pattern.compile("can't \\w+ \"([^\"(]*).*\": no such variable");
  private static final Pattern KEY =
      Pattern.compile(
          "key \"(.*)\" not known in dictionary|can't \\w+ \".*\\((.*)\\)\": no such element in"
              + " array");
  private static final Pattern COMMAND = Pattern.compile("invalid command name \"(.*)\"");

  private Suggestions() {}

  /** The frame is gone by now, so variables and keys are looked for among the source's words. */
  static List<String> forError(ScriptError error, Interp interp, String source) {
    String message = error.getMessage();
    Matcher match = COMMAND.matcher(message);
    if (match.matches()) {
      return nearest(Names.tail(match.group(1)), commands(interp.global(), match.group(1)));
    }
    match = CHOICE.matcher(message);
    if (match.find()) {
      return nearest(match.group(1), Arrays.asList(match.group(2).split(",? or |, ", -1)));
    }
    match = VARIABLE.matcher(message);
    if (match.matches()) {
      return nearest(
          match.group(1),
          words(source, "(?:\\$|\\b(?:set|incr|append|lappend|foreach|variable) +)(\\w+)"));
    }
    match = KEY.matcher(message);
    return match.matches()
        ? nearest(match.group(match.group(1) != null ? 1 : 2), words(source, "(\\w+)"))
        : List.of();
  }

  private static Set<String> commands(Namespace global, String wanted) {
    Set<String> names = new TreeSet<>();
    for (String holder :
        Names.isQualified(wanted) ? List.of(Names.qualifiers(wanted)) : List.of("", "clover")) {
      Namespace namespace = global.find(holder);
      if (namespace != null) {
        namespace.commands().forEach(entry -> names.add(entry.name()));
      }
    }
    return names;
  }

  private static Set<String> words(String source, String pattern) {
    Set<String> words = new TreeSet<>();
    Pattern.compile(pattern).matcher(source).results().forEach(found -> words.add(found.group(1)));
    return words;
  }

  private static List<String> nearest(String name, Collection<String> candidates) {
    List<String> nearest = new ArrayList<>();
    int best =
        name.length() < 3 || name.length() > LONGEST_NAME ? -1 : Math.min(2, name.length() / 3);
    for (String candidate : candidates) {
      boolean possible =
          !candidate.equals(name) && Math.abs(candidate.length() - name.length()) <= best;
      int distance = possible ? distance(name, candidate) : Integer.MAX_VALUE;
      if (distance < best) {
        nearest.clear();
        best = distance;
      }
      if (distance == best && nearest.size() < MOST) {
        nearest.add(candidate);
      }
    }
    return nearest;
  }

  /** How many characters must be added, dropped, changed or swapped with a neighbour. */
  private static int distance(String a, String b) {
    int[][] steps = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          steps[i][j] = i + j;
          continue;
        }
        int changed = steps[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        steps[i][j] = Math.min(changed, Math.min(steps[i - 1][j], steps[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          steps[i][j] = Math.min(steps[i][j], steps[i - 2][j - 2] + 1);
        }
      }
    }
    return steps[a.length()][b.length()];
  }
}
