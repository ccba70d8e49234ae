package org.cloverfield.stdlib.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.text.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code cli} command. */
final class CliCommands {
  private static final int MISTAKE = 2;

  private CliCommands() {}

  private static CommandLine lineOf(DeclaredCommand command) {
    return new CommandLine(command.spec)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  private static DeclaredCommand declared(Interp interp, Value data) {
    String program = Objects.toString(interp.globalVariable("argv0").getOrNull(), "program");
    try {
      return new DeclaredCommand(program.substring(program.lastIndexOf('/') + 1), data);
    } catch (CommandLine.InitializationException clash) {
      throw new ScriptError(String.valueOf(clash.getMessage()), "CLOVER", "CLI", "DECLARATION");
    }
  }

  @Builtin(
      name = "::clover::cli parse",
      usage = "declaration ?words?",
      summary = "Reads a command line into a dict, or exits after help or a mistake.",
      example = "cli parse (options (--top (type integer default 10))) (--top 3) => top 3")
  static DictValue parse(Interp interp, Value data, @Nullable ListValue given) {
    DeclaredCommand command = declared(interp, data);
    ListValue words = given != null ? given : interp.globalVariable("argv").get().asList();
    try {
      ParseResult result =
          lineOf(command)
              .parseArgs(
                  Arrays.stream(words.toArray()).map(Value::toString).toArray(String[]::new));
      for (CommandLine each : result.asCommandLineList()) {
        if (each.isUsageHelpRequested()) {
          throw finish(interp, "stdout", each.getUsageMessage(), 0);
        }
        if (each.isVersionHelpRequested()) {
          throw finish(
              interp,
              "stdout",
              String.format(each.getCommandSpec().version()[0], new Object[0]),
              0);
        }
      }
      return command.valuesIn(result);
    } catch (ParameterException mistake) {
      String name = mistake.getCommandLine().getCommandSpec().qualifiedName();
      throw finish(
          interp,
          "stderr",
          name + ": " + explanationOf(mistake) + "\nTry '" + name + " --help'.",
          MISTAKE);
    }
  }

  private static String explanationOf(ParameterException mistake) {
    if (!(mistake instanceof CommandLine.UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return String.valueOf(mistake.getMessage());
    }
    String word = unmatched.getUnmatched().getFirst();
    CommandSpec spec = mistake.getCommandLine().getCommandSpec();
    boolean option = word.startsWith("-");
    List<String> guesses =
        Spelling.nearest(
            word.replaceFirst("=.*", ""),
            option ? spec.optionsMap().keySet() : spec.subcommands().keySet());
    String kind =
        option
            ? "Unknown option"
            : spec.subcommands().isEmpty() ? "Unexpected argument" : "Unknown command";
    return (kind
            + " '"
            + word
            + "'\n"
            + Spelling.didYouMean(guesses.isEmpty() ? unmatched.getSuggestions() : guesses))
        .strip();
  }

  /** It goes through {@code exit}, which a host or a test may have replaced. */
  private static ScriptError finish(Interp interp, String channel, String text, int status) {
    interp.invoke(Text.of("::puts"), Text.of(channel), Text.of(text.stripTrailing()));
    interp.invoke(Text.of("::exit"), Int.of(status));
    return new ScriptError(text.stripTrailing(), "CLOVER", "CLI", "EXIT", Integer.toString(status));
  }

  @Builtin(
      name = "::clover::cli help",
      usage = "declaration",
      summary = "Gives the text that --help prints.",
      example = "puts [cli help (name report arguments (file (help \"What to read.\")))]")
  static String help(Interp interp, Value data) {
    return lineOf(declared(interp, data)).getUsageMessage().stripTrailing();
  }
}
