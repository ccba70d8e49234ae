package org.cloverfield.tools.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;

/** The parts of a file where some findings are not wanted: by a comment, or for another Tcl. */
final class Silences {
  private record Silence(int start, int end, Set<String> kinds) {}

  /** Any reason follows a colon. */
  private static final Pattern COMMENT =
      Pattern.compile("#[ \\t]*clover-ignore(?![\\w-])([^:\\n]*)");

  private static final Pattern VERSION =
      Pattern.compile(
          "\\$\\{?(::)?tcl_(version|patchLevel)|info\\s+(tclv|patch)|package\\s+(provide|present|require)\\s+Tcl\\b");

  private static final Pattern NEWER = Pattern.compile("(?<![\\w.])(8\\.[7-9]|9)(?!\\w)");

  /** What another version of Tcl may have. */
  private static final Set<String> BY_VERSION =
      Set.of("unknown-command", "unknown-subcommand", "unknown-option", "argument-count");

  private final List<Silence> silences = new ArrayList<>();

  Silences(SourceFile file, Survey survey) {
    COMMENT.matcher(file.text()).results().forEach(comment -> addComment(file, comment));
    survey.calls().forEach(this::addVersionTest);
  }

  boolean cover(int offset, String kind) {
    return silences.stream()
        .anyMatch(
            each ->
                each.start() <= offset
                    && offset <= each.end()
                    && (each.kinds().isEmpty() || each.kinds().contains(kind)));
  }

  /** A comment speaks of its own line, or of the next if it has that to itself. */
  private void addComment(SourceFile file, MatchResult comment) {
    int first = file.lineOf(comment.start());
    if (file.text().substring(file.startOfLine(first), comment.start()).isBlank()
        && first < file.lineCount()) {
      first++;
    }
    int last = first;
    while (first > 1 && isContinued(file, first - 1)) {
      first--;
    }
    while (last < file.lineCount() && isContinued(file, last)) {
      last++;
    }
    Set<String> kinds =
        Arrays.stream(comment.group(1).split("[\\s,]+"))
            .filter(kind -> !kind.isEmpty())
            .collect(Collectors.toSet());
    silences.add(new Silence(file.startOfLine(first), file.endOfLine(last), kinds));
  }

  private static boolean isContinued(SourceFile file, int line) {
    return file.text().startsWith("\\", file.endOfLine(line) - 1);
  }

  private void addVersionTest(Call call) {
    List<Argument> words = call.arguments();
    for (int i = 0; call.is("if", "switch") && i < words.size() - 1; i++) {
      Argument test = words.get(i);
      if (!call.roles().get(i).isScript() && VERSION.matcher(test.source()).find()) {
        // After "if {too old} return", the rest is for the version that it names.
        boolean leaves =
            NEWER.matcher(test.source()).find()
                && words
                    .get(i + 1)
                    .sketch("")
                    .matches("(?s)(.*[\\n;])?\\s*(return|exit|error)\\b.*");
        silences.add(
            new Silence(test.end(), leaves ? test.in().end() : words.getLast().end(), BY_VERSION));
        return;
      }
    }
  }
}
