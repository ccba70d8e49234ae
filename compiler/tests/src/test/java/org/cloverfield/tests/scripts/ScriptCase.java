package org.cloverfield.tests.scripts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One case of a {@code .cases} file, whose format is in {@code src/test/scripts/README.md}. */
record ScriptCase(String name, String script, String out, String error) {
  static List<ScriptCase> read(Path file) throws IOException {
    String[] blocks =
        Pattern.compile("^=== ", Pattern.MULTILINE | Pattern.UNIX_LINES)
            .split(Files.readString(file));
    return Arrays.stream(blocks).skip(1).map(ScriptCase::parse).toList();
  }

  private static ScriptCase parse(String block) {
    int nameEnd = block.indexOf('\n');
    String[] parts =
        Pattern.compile("^--- (out|error)\n", Pattern.MULTILINE | Pattern.UNIX_LINES)
            .splitWithDelimiters(block.substring(nameEnd + 1), -1);
    Map<String, String> sections = new HashMap<>();
    for (int i = 1; i < parts.length; i += 2) {
      sections.put(parts[i].strip(), parts[i + 1]);
    }
    if (sections.isEmpty()) {
      throw new IllegalArgumentException(
          "this case expects nothing: " + block.substring(0, nameEnd));
    }
    return new ScriptCase(
        block.substring(0, nameEnd), parts[0], sections.get("--- out"), sections.get("--- error"));
  }
}
