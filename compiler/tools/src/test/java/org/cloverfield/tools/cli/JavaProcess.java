package org.cloverfield.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the JVM that runs the tests, set up for a short run. */
final class JavaProcess {
  record Outcome(int status, String out, String err) {}

  private JavaProcess() {}

  /** The JVM's arguments for running {@code clover}. */
  static List<String> clover(List<String> options, String... arguments) {
    List<String> all = new ArrayList<>(options);
    all.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    all.addAll(List.of(arguments));
    return all;
  }

  /** It writes to the files {@code out} and {@code err} of a folder. */
  static ProcessBuilder of(List<String> arguments, Path logs) {
    List<String> command = new ArrayList<>(arguments);
    command.addFirst("-XX:TieredStopAtLevel=1");
    command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return new ProcessBuilder(command)
        .redirectOutput(logs.resolve("out").toFile())
        .redirectError(logs.resolve("err").toFile());
  }

  /** Runs a process that {@link #of} has set up. */
  static Outcome run(ProcessBuilder process) throws IOException, InterruptedException {
    return new Outcome(
        process.start().waitFor(),
        Files.readString(process.redirectOutput().file().toPath()),
        Files.readString(process.redirectError().file().toPath()));
  }
}
