package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloverfield.tools.cli.JavaProcess.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatCommandTest {
  @TempDir Path folder;

  private Outcome clover(String... arguments) throws Exception {
    return JavaProcess.run(
        JavaProcess.of(JavaProcess.clover(List.of(), arguments), folder)
            .directory(folder.toFile()));
  }

  private void write(String name, String bytes) throws IOException {
    Files.writeString(folder.resolve(name), bytes, StandardCharsets.ISO_8859_1);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
  }

  @Test
  void checkAndDiffWriteNothing() throws Exception {
    write("a.tcl", "if 1 {\nlist\n}");
    write("b.tcl", "list\n");
    assertEquals(new Outcome(1, "a.tcl\n", ""), clover("format", "--check", "a.tcl", "b.tcl"));
    assertEquals(
        new Outcome(
            0,
            "--- a.tcl\n"
                + "+++ a.tcl\n"
                + "@@ -1,3 +1,3 @@\n"
                + " if 1 {\n"
                + "-list\n"
                + "-}\n"
                + "\\ No newline at end of file\n"
                + "+    list\n"
                + "+}\n",
            ""),
        clover("format", "--diff", "a.tcl", "b.tcl"));
    assertEquals("if 1 {\nlist\n}", read("a.tcl"));
  }

  @Test
  void aFileKeepsAllButItsLayout() throws Exception {
    write(
        ".editorconfig",
        "root = true\n"
            + "[tabs.*]\n"
            + "indent_style = tab\n"
            + "end_of_line = lf\n"
            + "[*.clf]\n"
            + "indent_size = 2\n"
            + "[bad.*]\n"
            + "indent_size = x\n");
    write("marked.tcl", "\u00ef\u00bb\u00bf if 1 {\r\nlist \u00c3\u00a9\n}\r\n\u001a \u00ff ");
    write("tabs.tcl", "if 1 {\r\nlist\r\n}\r\n");
    write("real", "if 1 {\nlist\n}\n");
    write("broken.tcl", " if 1 {\n");
    write("latin.tcl", " list \u00e9\n");
    write("bad.tcl", " list\n");
    Files.createSymbolicLink(folder.resolve("link.clf"), Path.of("real"));
    assertTrue(folder.resolve("tabs.tcl").toFile().setExecutable(true));
    Outcome outcome = clover("format", ".");
    assertEquals(1, outcome.status());
    assertEquals("./link.clf\n./marked.tcl\n./tabs.tcl\n", outcome.out());
    for (String cause :
        List.of(
            "broken.tcl:1:7: missing close-brace", "--encoding cp1252", "\"indent_size = x\"")) {
      assertTrue(outcome.err().contains(cause), outcome.err());
    }
    assertEquals(
        "\u00ef\u00bb\u00bfif 1 {\r\n    list \u00c3\u00a9\n}\r\n\u001a \u00ff ",
        read("marked.tcl"));
    assertEquals("if 1 {\n\tlist\n}\n", read("tabs.tcl"));
    assertTrue(Files.isExecutable(folder.resolve("tabs.tcl")));
    assertEquals("if 1 {\n  list\n}\n", read("real"));
    assertEquals(" if 1 {\n", read("broken.tcl"));
    assertEquals(0, clover("format", "--encoding", "cp1252", "latin.tcl").status());
    assertEquals("list \u00e9\n", read("latin.tcl"));
  }

  @Test
  void aProgramNamedLikeTheSubcommandStillRuns() throws Exception {
    assertEquals(new Outcome(0, "format\n", ""), clover("-e", "puts $argv", "format"));
    write("format", "puts  $argv");
    assertEquals(new Outcome(0, "a\n", ""), clover("format", "a"));
    assertEquals(new Outcome(0, "a\n", ""), clover("--engine=interp", "format", "a"));
    assertEquals(new Outcome(1, "format\n", ""), clover("--tool", "format", "--check", "format"));
  }
}
