package org.cloverfield.tools.debug;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.cloverfield.stdlib.posix.Errno;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.jspecify.annotations.Nullable;

/** The breakpoints, by file and line. Any thread may set them. */
final class Breakpoints {
  /** A line that starts no command: it is empty or a comment, or only closes and opens bodies. */
  private static final Pattern NO_COMMAND =
      Pattern.compile("\\s*(#.*|[\\s}\\])]*((else|finally)\\s*\\{\\s*)?)");

  /** For each line, its condition, which is empty for none. */
  private final Map<Path, Map<Integer, String>> byFile = new ConcurrentHashMap<>();

  /** The name by which a file is known here, whatever links led to it. */
  static Path canonical(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException gone) {
      return file.toAbsolutePath().normalize();
    }
  }

  /**
   * Replaces a file's breakpoints. Each moves down to a line with a command.
   *
   * @param firstLine the editor's number for the first line
   */
  Breakpoint[] set(Path file, List<SourceBreakpoint> wanted, int firstLine) {
    List<String> lines;
    String refusal = "there is no command on this line or below it";
    try {
      lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    } catch (IOException failure) {
      lines = List.of();
      refusal = Errno.of(failure).error("couldn't read \"" + file + "\"").getMessage();
    }
    Map<Integer, String> conditions = new HashMap<>();
    List<Breakpoint> answers = new ArrayList<>();
    for (SourceBreakpoint each : wanted) {
      int index = Math.max(0, each.getLine() - firstLine);
      while (index > 0
          && index < lines.size()
          && lines.get(index - 1).endsWith("\\")
          && !lines.get(index).contains("[")) {
        index--;
      }
      while (index < lines.size() && NO_COMMAND.matcher(lines.get(index)).matches()) {
        index++;
      }
      Breakpoint answer = new Breakpoint();
      answer.setVerified(index < lines.size());
      if (answer.isVerified()) {
        answer.setLine(index + firstLine);
        conditions.merge(
            index + 1,
            Objects.requireNonNullElse(each.getCondition(), "").strip(),
            Breakpoints::either);
      } else {
        answer.setMessage(refusal);
      }
      answers.add(answer);
    }
    byFile.put(canonical(file), conditions);
    return answers.toArray(Breakpoint[]::new);
  }

  private static String either(String one, String other) {
    return one.isEmpty() || other.isEmpty() ? "" : "(" + one + ") || (" + other + ")";
  }

  /** The condition at a line, which is empty for none, or null if there is no breakpoint. */
  @Nullable String at(Path file, int line) {
    return byFile.getOrDefault(file, Map.of()).get(line);
  }
}
