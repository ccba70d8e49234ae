package org.cloverfield.tests.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Script files as editors save them, read as the main program and by {@code source}. */
class OrdinaryFilesTest {
  private static final String MARK = "\uFEFF";
  private static final String SCRIPT =
      """
      set text {café
      au lait}
      # a comment \\
      that goes on
      list [string length $text] \\
          [dict get [info frame 0] line] [string index $text 3]
      """;
  private static final String RESULT = "12 6 é";

  @TempDir Path folder;
  private final Interp interp = new TieredEngine(Tier.AUTO).newInterp();

  private String write(String name, String text, Charset charset) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(charset)).toString();
  }

  private String asProgram(String path, String encoding) {
    String text = ScriptFiles.read(interp, path, encoding);
    return ScriptFiles.run(interp, text, path, ScriptFiles.dialectOf(path)).toString();
  }

  private String sourced(String path) {
    return interp.invoke(Text.of("source"), Text.of(path)).toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"script.tcl", "script.clf"})
  void untidyFilesRunAsCleanOnesDo(String name) throws IOException {
    Map<String, String> forms =
        Map.of(
            "clean",
            SCRIPT,
            "byte-order mark",
            MARK + SCRIPT,
            "CRLF",
            SCRIPT.replace("\n", "\r\n"),
            "CR",
            SCRIPT.replace("\n", "\r"),
            "mixed line ends",
            SCRIPT.replaceFirst("\n", "\r\n"),
            "no final newline",
            SCRIPT.strip(),
            "Ctrl-Z",
            SCRIPT + "\u001A",
            "data after Ctrl-Z",
            SCRIPT + "\u001A{\0",
            "all at once",
            MARK + SCRIPT.strip().replace("\n", "\r\n") + "\u001A");
    for (var form : forms.entrySet()) {
      String path = write(name, form.getValue(), UTF_8);
      assertEquals(RESULT, asProgram(path, null), form.getKey());
      assertEquals(RESULT, sourced(path), form.getKey());
    }
  }

  @Test
  void aPathMayHaveAccents() throws IOException {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
    Files.createDirectory(folder.resolve("Übung 1"));
    String path = write("Übung 1/résumé.tcl", "info script", UTF_8);
    assertEquals(path, asProgram(path, null));
    assertEquals(path, sourced(path));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16LE, true, UTF-16, utf-16le",
    "UTF-16LE, false, UTF-16, utf-16le",
    "UTF-16BE, true, UTF-16, utf-16be",
    "UTF-16BE, false, UTF-16, utf-16be",
    "ISO-8859-1, false, Latin-1, cp1252"
  })
  void anotherEncodingIsNamedWithTheOptionThatReadsIt(
      Charset charset, boolean marked, String called, String option) throws IOException {
    String path = write("script.tcl", (marked ? MARK : "") + SCRIPT.replace("\n", "\r\n"), charset);
    String message = assertThrows(ScriptError.class, () -> asProgram(path, null)).getMessage();
    assertTrue(message.contains(called) && message.contains("--encoding " + option), message);
    assertEquals(RESULT, asProgram(path, option));
  }

  @Test
  void sourceRefusesUtf16ButReadsLatin1AsTclshDoes() throws IOException {
    String wide = write("wide.tcl", SCRIPT, Charset.forName("UTF-16"));
    String message = assertThrows(ScriptError.class, () -> sourced(wide)).getMessage();
    assertTrue(message.contains("source -encoding utf-16be"), message);
    assertEquals(RESULT, sourced(write("old.tcl", SCRIPT, Charset.forName("ISO-8859-1"))));
  }
}
