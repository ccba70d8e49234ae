package org.cloverfield.compiler.cli;

import java.util.Arrays;
import java.util.List;

/** The entry point. A plain {@code clover FILE ARGS} goes around picocli, which is slow to load. */
public final class Main {
  private static final List<String> SUBCOMMANDS = List.of("run", "dump", "compile", "help");

  private Main() {}

  public static void main(String[] arguments) {
    int status;
    if (arguments.length > 0
        && !arguments[0].startsWith("-")
        && !SUBCOMMANDS.contains(arguments[0])) {
      List<String> rest = Arrays.asList(arguments).subList(1, arguments.length);
      status = Launch.ofFile(arguments[0], rest).execute();
    } else {
      status = CloverCommand.execute(arguments);
    }
    System.exit(status);
  }
}
