package org.cloverfield.compiler.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the JVM that runs the tests, set up for a short run. */
final class JavaProcess {
  private JavaProcess() {}

  /** It writes to the files {@code out} and {@code err} of a folder. */
  static ProcessBuilder of(List<String> arguments, Path logs) {
    List<String> command = new ArrayList<>(arguments);
    command.addFirst("-XX:TieredStopAtLevel=1");
    command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return new ProcessBuilder(command)
        .redirectOutput(logs.resolve("out").toFile())
        .redirectError(logs.resolve("err").toFile());
  }
}
