package org.cloverfield.tools.survey;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloverfield.runtime.syntax.Dialect;

/** A file's text, and the dialect that it is read in. */
public final class SourceFile {
  private final String path;
  private final String text;
  private final Dialect dialect;
  private final int[] newlines;

  public SourceFile(String path, String text, Dialect dialect) {
    this.path = path;
    this.text = text;
    this.dialect = dialect;
    newlines = IntStream.range(0, text.length()).filter(at -> text.charAt(at) == '\n').toArray();
  }

  public String path() {
    return path;
  }

  public String text() {
    return text;
  }

  public Dialect dialect() {
    return dialect;
  }

  public Passage whole() {
    return new Passage(this, 0, text.length());
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(newlines, offset);
    return found >= 0 ? found + 1 : -found;
  }

  /** Something to say about the text at an offset. */
  public Finding finding(int offset, Finding.Severity severity, String kind, String message) {
    int above = lineOf(offset) - 1;
    int column = text.codePointCount(above == 0 ? 0 : newlines[above - 1] + 1, offset) + 1;
    return new Finding(
        path, above + 1, column, severity, kind, message.replaceAll("\\s*\\R\\s*", " "));
  }
}
