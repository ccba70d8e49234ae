package org.cloverfield.tools.port;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.WholeFile;

/** The Cloverfield file that goes beside a Tcl one. */
public record PortedFile(SourceFile original, String text) {
  private static final int CONTEXT_LINES = 3;
  private static final char END_OF_SCRIPT = 0x1A;

  /** Other endings are kept, so that a.tcl and a.test get a file each. */
  public String path() {
    return original.path().replaceFirst("(?i)\\.tcl$", "") + ".clf";
  }

  /** The changes as a unified diff, which has no lines if there are none. */
  public List<String> diff() {
    List<String> before = original.text().lines().toList();
    var patch = DiffUtils.diff(before, text.lines().toList());
    return patch.getDeltas().isEmpty()
        ? List.of()
        : UnifiedDiffUtils.generateUnifiedDiff(
            original.path(), path(), before, patch, CONTEXT_LINES);
  }

  /**
   * Writes the file whole or not at all, with the original's line ends and permissions.
   *
   * @return false if another file has its name and may not be replaced
   */
  public boolean write(boolean replace) throws IOException {
    Path source = Path.of(original.path());
    Path target = Path.of(path());
    byte[] bytes = bytes(Files.readAllBytes(source));
    if (Files.isRegularFile(target) && Arrays.equals(bytes, Files.readAllBytes(target))) {
      return true;
    } else if (!replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    WholeFile.write(target, bytes, source);
    return true;
  }

  /** A script ends at Ctrl-Z, and some programs read the data that they keep after it. */
  private byte[] bytes(byte[] source) {
    String raw = new String(source, StandardCharsets.ISO_8859_1);
    int newline = raw.indexOf('\n');
    String lines = raw.startsWith("\r", newline - 1) ? text.replace("\n", "\r\n") : text;
    // In UTF-16 that byte may be half of any character.
    int end = raw.indexOf(END_OF_SCRIPT);
    boolean hasData = end >= 0 && raw.lastIndexOf('\0', end) < 0;
    String script = new String(lines.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    return (script + (hasData ? raw.substring(end) : "")).getBytes(StandardCharsets.ISO_8859_1);
  }
}
