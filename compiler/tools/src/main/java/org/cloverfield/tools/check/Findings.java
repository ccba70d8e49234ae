package org.cloverfield.tools.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.stdlib.text.Spelling;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;

/** What has been found in one file. */
final class Findings {
  private final SourceFile file;
  private final List<Finding> found = new ArrayList<>();

  private final Set<Integer> offsets = new HashSet<>();
  private final Silences silences;

  Findings(SourceFile file, Silences silences) {
    this.file = file;
    this.silences = silences;
  }

  SourceFile file() {
    return file;
  }

  /** Adds an error, or a warning if the code is inside a {@code catch}. */
  void error(Site site, int offset, String kind, String message) {
    var severity = site.caught() ? Finding.Severity.WARNING : Finding.Severity.ERROR;
    add(offset, severity, kind, message);
  }

  void warning(int offset, String kind, String message) {
    if (!hasAt(offset)) {
      add(offset, Finding.Severity.WARNING, kind, message);
    }
  }

  private void add(int offset, Finding.Severity severity, String kind, String message) {
    if (severity == Finding.Severity.ERROR) {
      offsets.add(offset);
    }
    if (!silences.cover(offset, kind)) {
      found.add(file.finding(offset, severity, kind, message));
    }
  }

  boolean hasAt(int offset) {
    return offsets.contains(offset);
  }

  /** A message, followed by any guesses at what was meant. */
  static String withGuess(String message, List<String> guesses) {
    return guesses.isEmpty() ? message : message + "; " + Spelling.didYouMean(guesses);
  }

  List<Finding> sorted() {
    return found.stream().distinct().sorted(Finding.BY_PLACE).toList();
  }
}
