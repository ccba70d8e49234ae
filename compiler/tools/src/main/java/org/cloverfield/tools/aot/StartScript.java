package org.cloverfield.tools.aot;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipFile;

/**
 * The shell functions that start a compiled program as the launcher starts a script. They are the
 * launcher's own, and {@code start-program.sh}.
 */
public final class StartScript {
  /** Where a jar has them. */
  public static final String ENTRY = "org/cloverfield/tools/aot/start.sh";

  private static final List<String> PARTS =
      List.of("find-jdk.sh", "start-jvm.sh", "prepare.sh", "start-program.sh");

  private StartScript() {}

  static String forRuntime(String digest) throws IOException {
    StringBuilder script = new StringBuilder("_runtime=" + digest + "\n");
    for (String part : PARTS) {
      script.append(resource(part).replaceAll("(?m)^ *(#.*)?\n", ""));
    }
    return script.toString();
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(StartScript.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** What comes before the jar in a file that runs by itself. Java reads a jar from its end. */
  static String header(String functions) {
    return "#!/bin/sh\n" + functions + "start_executable \"$@\"\nexit\n";
  }

  /** Makes the cache that a program's runs will want, unless this user has it. It may fail. */
  public static void prepare(Path program) throws IOException, InterruptedException {
    String functions;
    try (ZipFile jar = new ZipFile(program.toFile());
        InputStream in = jar.getInputStream(jar.getEntry(ENTRY))) {
      functions = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    String script =
        functions + "_program=$0; accept_java \"$1\" && locate_runtime && prepare_runtime";
    new ProcessBuilder("/bin/sh", "-c", script, program.toString(), System.getProperty("java.home"))
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
  }
}
