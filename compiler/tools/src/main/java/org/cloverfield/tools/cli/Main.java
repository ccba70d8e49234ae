package org.cloverfield.tools.cli;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.stdlib.posix.ProcessStart;
import org.cloverfield.stdlib.source.ScriptFiles;

/** The entry point. A plain {@code clover FILE ARGS} goes around picocli, which is slow to load. */
public final class Main {
  private static final List<String> SUBCOMMANDS =
      List.of("run", "check", "port", "dump", "compile", "help");

  /**
   * The first release ran a file of such a name, and that still holds. So they are subcommands only
   * as the first word, where no such file exists, or after {@code --tool}.
   */
  static final List<String> LATER_SUBCOMMANDS = List.of("format", "lsp", "debug", "test");

  private static final int FEW_THREADS = 16;

  private Main() {}

  public static void main(String[] decoded) {
    ProcessStart.noteDescriptors();
    String[] arguments = ProcessStart.arguments(decoded).toArray(new String[0]);
    if (System.getProperty("clover.launcher") != null) {
      HeapSweeper.start();
    }
    int status;
    if (ScriptFiles.isTclshMode()) {
      status = asTclsh(Arrays.asList(arguments)).execute();
    } else if (arguments.length > 1
        && arguments[0].equals("--tool")
        && isSubcommand(arguments[1])) {
      status = CloverCommand.execute(Arrays.copyOfRange(arguments, 1, arguments.length));
    } else if (arguments.length > 0 && isProgram(arguments[0])) {
      List<String> rest = Arrays.asList(arguments).subList(1, arguments.length);
      status = Launch.ofFile(arguments[0], rest).execute();
    } else {
      status = CloverCommand.execute(arguments);
    }
    end(status);
  }

  private static boolean isSubcommand(String word) {
    return SUBCOMMANDS.contains(word) || LATER_SUBCOMMANDS.contains(word);
  }

  private static boolean isProgram(String word) {
    return LATER_SUBCOMMANDS.contains(word)
        ? new File(word).isFile()
        : !word.startsWith("-") && !isSubcommand(word);
  }

  /** The command line of tclsh: {@code ?-encoding name? ?fileName arg ...?}. */
  private static Launch asTclsh(List<String> words) {
    boolean encoded =
        words.size() > 2 && words.getFirst().equals("-encoding") && !words.get(2).startsWith("-");
    List<String> rest = encoded ? words.subList(2, words.size()) : words;
    Launch launch =
        rest.isEmpty() || rest.getFirst().startsWith("-")
            ? Launch.ofText(null, null, rest)
            : Launch.ofFile(rest.getFirst(), rest.subList(1, rest.size()));
    return launch.with(new TieredEngine(Tier.AUTO), Dialect.TCL, encoded ? words.get(1) : null);
  }

  /**
   * Ends the process, or returns if returning from {@code main} would do the same. That saves the
   * eight milliseconds in which {@code System.exit} looks for a logger.
   */
  static void end(int status) {
    Thread main = Thread.currentThread();
    Thread[] threads = new Thread[FEW_THREADS];
    int count = Thread.enumerate(threads);
    boolean alone = count < threads.length;
    for (int i = 0; i < count; i++) {
      alone &= threads[i] == main || threads[i].isDaemon();
    }
    if (status != 0 || !alone) {
      System.exit(status);
    }
  }
}
