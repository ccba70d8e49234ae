package org.cloverfield.tools.report;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whether text for a person is coloured. */
public enum Palette {
  PLAIN,
  COLOURED;

  /** Coloured if standard error is a terminal, and the user has not asked otherwise. */
  public static Palette ofStandardError() {
    return isWanted() && errorsReachTerminal() ? COLOURED : PLAIN;
  }

  /** Whether the environment allows colour on a terminal. */
  public static boolean isWanted() {
    String refusal = System.getenv("NO_COLOR");
    return (refusal == null || refusal.isEmpty()) && !"dumb".equals(System.getenv("TERM"));
  }

  public static boolean errorsReachTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      // Java can tell only of standard input and output.
      Console console = System.console();
      return console != null && console.isTerminal();
    }
  }

  String strong(String text) {
    return paint("1", text);
  }

  String fault(String text) {
    return paint("1;31", text);
  }

  String advice(String text) {
    return paint("36", text);
  }

  String faint(String text) {
    return paint("2", text);
  }

  private String paint(String code, String text) {
    return this == PLAIN || text.isEmpty() ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}
