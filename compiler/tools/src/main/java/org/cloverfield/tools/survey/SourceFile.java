package org.cloverfield.tools.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.stdlib.source.ScriptText;
import org.jspecify.annotations.Nullable;

/** A file's text, and the dialect that it is read in. */
public final class SourceFile {
  private final String path;
  private final String text;
  private final Dialect dialect;
  private final int[] newlines;
  private @Nullable Path location;

  public SourceFile(String path, String text, Dialect dialect) {
    this.path = path;
    this.text = text;
    this.dialect = dialect;
    newlines = IntStream.range(0, text.length()).filter(at -> text.charAt(at) == '\n').toArray();
  }

  /** Whether a file's name has the ending of either dialect. */
  public static boolean isScriptName(String name) {
    return ScriptFiles.hasEnding(name, ".clf") || ScriptFiles.dialectOf(name) == Dialect.TCL;
  }

  /** Reads a file as {@code source} does. It may throw a {@code ScriptError}. */
  public static SourceFile readLeniently(Path path) throws IOException {
    String name = path.toString();
    return new SourceFile(
        name,
        ScriptText.decodeLeniently(Files.readAllBytes(path), name),
        ScriptFiles.dialectOf(name));
  }

  public String path() {
    return path;
  }

  /** The path, made absolute. */
  public Path location() {
    if (location == null) {
      location = Path.of(path).toAbsolutePath().normalize();
    }
    return location;
  }

  public Path folder() {
    return Objects.requireNonNull(location().getParent());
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

  public int lineCount() {
    return newlines.length + 1;
  }

  /** The offset at which a line begins. Lines count from 1. */
  public int startOfLine(int line) {
    return line == 1 ? 0 : newlines[line - 2] + 1;
  }

  /** The offset of a line's newline, or the end of the text. */
  public int endOfLine(int line) {
    return line > newlines.length ? text.length() : newlines[line - 1];
  }

  /** Something to say about the text at an offset. */
  public Finding finding(int offset, Finding.Severity severity, String kind, String message) {
    int above = lineOf(offset) - 1;
    int column = text.codePointCount(above == 0 ? 0 : newlines[above - 1] + 1, offset) + 1;
    return new Finding(
        path, above + 1, column, severity, kind, message.replaceAll("\\s*\\R\\s*", " "));
  }
}
