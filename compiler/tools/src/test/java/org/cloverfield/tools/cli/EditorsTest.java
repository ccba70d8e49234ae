package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cloverfield.tools.cli.JavaProcess.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests in editors/, where real clients drive the servers. */
class EditorsTest {
  private static final Path EDITORS = Path.of("../../editors").toAbsolutePath().normalize();

  @TempDir Path folder;

  private static void need(boolean present, String what) {
    assertTrue(present || !Boolean.getBoolean("clover.requireOracle"), what + " is required");
    assumeTrue(present, what + " is missing");
  }

  private static void needProgram(String name) {
    need(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> Files.isExecutable(Path.of(place, name))),
        name);
  }

  /** Runs a command in an empty folder, with these classes on the path as {@code clover}. */
  private void assertPasses(String... command) throws Exception {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    List<String> options =
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "--add-exports=java.base/jdk.internal.vm=ALL-UNNAMED",
            "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED");
    ProcessBuilder process = JavaProcess.of(JavaProcess.clover(options), folder);
    String java =
        process.command().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    Files.writeString(bin.resolve("clover"), "#!/bin/sh\nexec " + java + " \"$@\"\n");
    assertTrue(bin.resolve("clover").toFile().setExecutable(true));
    process.command(command).directory(Files.createDirectory(folder.resolve("work")).toFile());
    process.environment().put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
    process.environment().put("XDG_STATE_HOME", folder.toString());
    Outcome outcome = JavaProcess.run(process);
    assertEquals(0, outcome.status(), outcome.out() + outcome.err());
  }

  private void assertPassesInNode(String test) throws Exception {
    needProgram("node");
    need(Files.isDirectory(EDITORS.resolve("vscode/node_modules")), "\"npm ci\" in editors/vscode");
    assertPasses("node", "--test", EDITORS.resolve("vscode/test").resolve(test).toString());
  }

  @Test
  void neovimDrivesTheLanguageServer() throws Exception {
    needProgram("nvim");
    assertPasses(
        "nvim", "--headless", "--clean", "-l", EDITORS.resolve("neovim/test.lua").toString());
  }

  @Test
  void aDebugClientDrivesTheDebugger() throws Exception {
    assertPassesInNode("debugger.test.js");
  }

  @Test
  void theGrammarColoursTheExamples() throws Exception {
    assertPassesInNode("grammar.test.js");
  }
}
