package org.cloverfield.tools.prompt;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types at the prompt in a real terminal, which a tmux server of the test's own provides. */
class PromptTest {
  private static final long PATIENCE_MILLIS = 30_000;

  @TempDir Path folder;

  private String tmux(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("tmux", "-u", "-f", "/dev/null", "-S", "socket"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeAll(List.of("NO_COLOR", "TMUX"));
    builder.environment().put("XDG_STATE_HOME", folder.toString());
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }

  /** Runs a shell command, in which {@code clover} is the product. */
  private void start(String script) throws Exception {
    boolean present;
    try {
      present = tmux("-V").startsWith("tmux");
    } catch (IOException absent) {
      present = false;
    }
    assumeTrue(present || Boolean.getBoolean("clover.requireOracle"), "tmux is absent");
    String define =
        "clover() { \"$0\" -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED"
            + " -cp \"$CLASSES\" org.cloverfield.tools.cli.Main \"$@\"; }; trap : INT; ";
    tmux(
        "new-session",
        "-d",
        "-x",
        "100",
        "-y",
        "60",
        "env",
        "CLASSES=" + System.getProperty("java.class.path"),
        "sh",
        "-c",
        define + script + "; echo ended $?; read line",
        Path.of(System.getProperty("java.home"), "bin", "java").toString());
  }

  @AfterEach
  void stop() throws Exception {
    if (Files.exists(folder.resolve("socket"))) {
      tmux("kill-server");
    }
  }

  private void keys(String... keys) throws Exception {
    for (String key : keys) {
      tmux("send-keys", key);
    }
  }

  /** Waits until the screen ends with some text. */
  private void await(String ending) throws Exception {
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    String screen = "";
    while (!screen.stripTrailing().endsWith(ending)) {
      assertTrue(
          System.currentTimeMillis() < deadline, "no " + ending + " at the end of\n" + screen);
      Thread.sleep(30);
      screen = tmux("capture-pane", "-p");
    }
  }

  private void enter(String entry, String answer) throws Exception {
    keys(entry, "Enter");
    await(answer + "\n%");
  }

  @Test
  void editsCompletesInterruptsAndRemembers() throws Exception {
    Files.writeString(folder.resolve("my library.tcl"), "return sourced");
    start("clover; echo again; clover");
    await("%");
    keys("proc twice {n} {", "Enter");
    await(">");
    enter("expr {2 * $n}}", "> expr {2 * $n}}");
    keys("twi", "Tab");
    enter("21", "42");
    enter("set greeting \"h\\u00e9!!\\tx\"", "hé!!    x");
    keys("string tou", "Tab", "$gree", "Tab");
    enter("", "HÉ!!    X");
    keys("source my", "Tab");
    enter("", "sourced");
    enter("puts -nonewline unended", "\nunended~");
    enter("help twice", "twice n");
    enter(
        "help string repeat",
        "string repeat string count\n"
            + "    Repeats a string.\n\n"
            + "    % string repeat ab 3\n"
            + "    ababab");
    enter("lapend x", "did you mean \"lappend\"?");

    for (String endless :
        List.of(
            "while 1 {catch {incr turns}}", "after 999999 list; vwait forever", "after 999999")) {
      keys("puts [twice 4]; " + endless, "Enter");
      await("\n8");
      keys("C-c");
      await("^^^\n%");
    }
    keys("dropped", "C-c");
    await("\n%");
    keys("puts ready; string reverse [gets stdin]", "Enter");
    await("\nready");
    enter("typed", "depyt");
    enter("list [twice 5] {null}{}", "10 {null}{}");
    assertTrue(tmux("capture-pane", "-p", "-e").contains("\033[34mtwice"), "it is highlighted");

    keys("C-d");
    await("again\nCloverfield. Type help for help, or Ctrl-D to leave.\n%");
    keys("Up");
    await("% list [twice 5] {null}{}");
    keys("C-u", "exit 3", "Enter");
    await("ended 3");
  }

  @Test
  void errorsAreColouredOnATerminalUnlessRefused() throws Exception {
    start("clover -e one; NO_COLOR=1 clover -e two");
    await("ended 1");
    String screen = tmux("capture-pane", "-p", "-e");
    assertTrue(screen.contains("\033[31minvalid command name \"one\""), screen);
    assertTrue(screen.contains("<script>:1:1: invalid command name \"two\""), screen);
  }
}
