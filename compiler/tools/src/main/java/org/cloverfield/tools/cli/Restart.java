package org.cloverfield.tools.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipFile;
import org.cloverfield.stdlib.posix.Children;
import org.cloverfield.stdlib.posix.Libc;
import org.cloverfield.stdlib.posix.ProcessStart;
import org.cloverfield.tools.aot.StartScript;

/**
 * Replaces a JVM that {@code java -jar} started by one with our flags and cache. The process stays
 * the same, so its id, descriptors, signals and exit status need no passing on.
 */
final class Restart {
  /** These would take effect twice, or hide other options, or undo our class path. */
  private static final List<String> OBSTACLES =
      List.of(
          "-agent",
          "-javaagent",
          "-Xrun",
          "-XX:StartFlight",
          "-XX:AOT",
          "-XX:Shared",
          "-XX:Archive",
          "-Dcom.sun.management",
          "@",
          "-cp",
          "-classpath",
          "--class-path",
          "-Dclover.restart=false");

  private Restart() {}

  /** Returns only if the program must run in this JVM. */
  static void attempt(String jar, ZipFile zip, int argumentCount) throws IOException {
    if (!Libc.isAvailable() || !new File("/bin/sh").canExecute()) {
      return;
    }
    List<String> line = ProcessStart.commandLine();
    int end = line.size() - argumentCount - 2;
    if (end < 1 || !line.get(end).equals("-jar")) {
      return;
    }
    List<String> options = line.subList(1, end);
    List<String> everyOption = new ArrayList<>(options);
    for (String variable : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
      String words = System.getenv(variable);
      everyOption.addAll(words == null ? List.of() : List.of(words.split(" ", -1)));
    }
    for (String option : everyOption) {
      for (String obstacle : OBSTACLES) {
        if (option.startsWith(obstacle)) {
          return;
        }
      }
    }
    String script;
    try (InputStream in = zip.getInputStream(zip.getEntry(StartScript.ENTRY))) {
      script = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    List<String> words = new ArrayList<>();
    Collections.addAll(
        words,
        "/bin/sh",
        "-c",
        script.concat("restart_program \"$@\""),
        jar,
        System.getProperty("java.home"),
        String.join(" ", options));
    words.addAll(options);
    words.add(JarMain.class.getName());
    words.addAll(line.subList(end + 2, line.size()));
    Children.becomeOrReturn(words);
  }
}
