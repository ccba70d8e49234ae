package org.cloverfield.tools.lsp;

import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.SourceFile;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Between offsets and the protocol's places. Both count UTF-16 units. */
final class Positions {
  private Positions() {}

  /** A place past the end of its line, or of the file, means that end. */
  static int offset(SourceFile file, Position position) {
    int line = Math.max(0, position.getLine()) + 1;
    return line > file.lineCount()
        ? file.text().length()
        : Math.clamp(
            (long) file.startOfLine(line) + position.getCharacter(),
            file.startOfLine(line),
            file.endOfLine(line));
  }

  static Position position(SourceFile file, int offset) {
    int line = file.lineOf(offset);
    return new Position(line - 1, offset - file.startOfLine(line));
  }

  static Range range(SourceFile file, int start, int end) {
    return new Range(position(file, start), position(file, end));
  }

  /** The word that a finding points at. Its column counts code points. */
  static Range range(SourceFile file, Finding finding) {
    String text = file.text();
    int start = text.offsetByCodePoints(file.startOfLine(finding.line()), finding.column() - 1);
    int end = start;
    while (end < file.endOfLine(finding.line())
        && (end == start || " \t;[]{}()\"".indexOf(text.charAt(end)) < 0)) {
      end++;
    }
    return range(file, start, end);
  }
}
