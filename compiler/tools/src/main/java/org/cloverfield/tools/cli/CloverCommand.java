package org.cloverfield.tools.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.cloverfield.tools.report.ErrorReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command line. */
@Command(
    name = "clover",
    description = "Runs Cloverfield and Tcl programs.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = CloverCommand.Version.class,
    subcommands = {
      CloverCommand.Run.class,
      CheckCommand.class,
      FormatCommand.class,
      TestCommand.class,
      PortCommand.class,
      CompileCommand.class,
      DumpCommand.class,
      LspCommand.class,
      DebugCommand.class,
      CommandLine.HelpCommand.class
    })
final class CloverCommand implements Callable<Integer> {
  @Mixin private final RunOptions options = new RunOptions();

  static int execute(String[] arguments) {
    CommandLine line =
        new CommandLine(new CloverCommand())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setAllowSubcommandsAsOptionParameters(true);
    for (String name : Main.LATER_SUBCOMMANDS) {
      if (List.of(arguments).indexOf(name) > 0 && !arguments[0].equals("help")) {
        line.getCommandSpec().removeSubcommand(name);
      }
    }
    // What follows the file belongs to the script. This setting reaches the subcommands too.
    line.setStopAtPositional(true);
    line.getSubcommands()
        .forEach((name, subcommand) -> subcommand.setStopAtPositional(name.equals("run")));
    line.setExecutionExceptionHandler(
        (failure, command, _) -> {
          command.getErr().println(ErrorReport.of(failure));
          return 1;
        });
    return line.execute(arguments);
  }

  @Override
  public Integer call() {
    return options.run();
  }

  @Command(name = "run", description = "Runs a program. This is the default command.")
  static final class Run implements Callable<Integer> {
    @Mixin private final RunOptions options = new RunOptions();

    @Override
    public Integer call() {
      return options.run();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = CloverCommand.class.getPackage().getImplementationVersion();
      return new String[] {
        "clover " + (version != null ? version : "(unpackaged)") + ", Java " + Runtime.version()
      };
    }
  }
}
