package org.cloverfield.tools.format;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.ChangeDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.Patch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.tools.survey.WholeFile;

/**
 * A file with its new text. It keeps its encoding, its byte-order mark and any data after Ctrl-Z.
 */
public final class FormattedFile {
  private static final int CONTEXT_LINES = 3;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final char END_OF_SCRIPT = 0x1A;
  private static final Pattern LINE = Pattern.compile("(?!\\z)([^\\r\\n]*+)(\\r\\n?|\\n|\\z)");

  private final String path;
  private final Encoding encoding;
  private final byte[] original;

  /** The lines of the script, with their ends. */
  private final List<String> before = new ArrayList<>();

  private final List<String> after = new ArrayList<>();

  public FormattedFile(String path, Encoding encoding, String text, Style style)
      throws IOException {
    this.path = path;
    this.encoding = encoding;
    original = Files.readAllBytes(Path.of(path));
    String whole = encoding.decode(original, 0, original.length);
    int end = whole.indexOf(END_OF_SCRIPT);
    String marked = whole.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + text : text;
    String[] lines = marked.split("\n", -1);
    String lineEnd = "\n";
    for (MatchResult line :
        LINE.matcher(end < 0 ? whole : whole.substring(0, end)).results().toList()) {
      int index = before.size();
      if (index == lines.length) {
        throw new IOException("it changed while it was being read");
      }
      lineEnd = line.group(2).isEmpty() ? lineEnd : line.group(2);
      before.add(line.group());
      after.add(
          lines[index]
              + (index == lines.length - 1
                  ? ""
                  : Objects.requireNonNullElse(style.lineEnd(), lineEnd)));
    }
  }

  public boolean differs() {
    return !before.equals(after);
  }

  /** The changes as a unified diff. Each line stays in its place, so there is nothing to search. */
  public List<String> diff() {
    List<String> old = before.stream().map(FormattedFile::inDiff).toList();
    List<String> fresh = after.stream().map(FormattedFile::inDiff).toList();
    Patch<String> patch = new Patch<>();
    for (int end = 0; end < old.size(); end++) {
      int start = end;
      while (end < old.size() && !before.get(end).equals(after.get(end))) {
        end++;
      }
      if (end > start) {
        List<String> added =
            after.get(end - 1).isEmpty()
                ? fresh.subList(start, end - 1)
                : fresh.subList(start, end);
        patch.addDelta(
            new ChangeDelta<>(
                new Chunk<>(start, old.subList(start, end)), new Chunk<>(start, added)));
      }
    }
    return UnifiedDiffUtils.generateUnifiedDiff(path, path, old, patch, CONTEXT_LINES);
  }

  private static String inDiff(String line) {
    return line.endsWith("\n")
        ? line.substring(0, line.length() - 1)
        : line + "\n\\ No newline at end of file";
  }

  /** Replaces the file, or the one that it links to. */
  public void write() throws IOException {
    byte[] old = encoding.encodeAll(String.join("", before));
    if (old.length > original.length
        || !Arrays.equals(old, 0, old.length, original, 0, old.length)) {
      throw new ScriptError(
          "writing it in " + encoding.name() + " would change more than white space");
    }
    Path target = Path.of(path).toRealPath();
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(path);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(encoding.encodeAll(String.join("", after)));
    bytes.write(original, old.length, original.length - old.length);
    WholeFile.write(target, bytes.toByteArray(), target);
  }
}
