package org.cloverfield.tools.prompt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.text.Spelling;
import org.cloverfield.tools.manual.Manual;
import org.cloverfield.tools.manual.Topic;

/** The prompt's {@code help} command. */
final class Help extends Command {
  private static final int WIDTH = 80;
  private static final String KEYS =
      """
      help NAME explains a command or a topic. Tab completes, Up and Ctrl-R search the
      history, Ctrl-C stops what is running, and Ctrl-D leaves. The built-in commands:
      """;

  private final Manual manual = new Manual();

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length == 1) {
      return Text.of(overview());
    }
    String name =
        Arrays.stream(words).skip(1).map(Value::toString).collect(Collectors.joining(" "));
    CommandEntry entry = interp.scope().find(name);
    Command command = entry == null ? null : entry.origin().command();
    String full = entry == null ? name : entry.origin().fullName();
    // A procedure is the user's own, unless it is in a bundled package's namespace.
    if (command instanceof Procedure procedure
        && (Names.qualifiers(full).isEmpty() || manual.entry(full) == null)) {
      return Text.of(name + parameters(procedure.lambda()));
    }
    if (manual.help(
            command instanceof BuiltinCommand builtin
                ? builtin.name()
                : command instanceof Procedure ? full : name)
        instanceof String help) {
      return Text.of(help);
    } else if (command instanceof BuiltinCommand builtin) {
      return Text.of(name + " " + builtin.usage());
    } else if (command instanceof Ensemble ensemble) {
      return Text.of(name + " " + String.join("|", ensemble.subcommands()) + " ?arg ...?");
    }
    List<String> names = manual.entries().stream().map(Manual.Entry::name).toList();
    String guess = Spelling.didYouMean(Spelling.nearest(name, names));
    throw new ScriptError("no help for \"" + name + "\"" + (guess.isEmpty() ? "" : "; " + guess));
  }

  private static String parameters(Lambda lambda) {
    StringBuilder usage = new StringBuilder();
    for (int i = 0; i < lambda.parameterCount(); i++) {
      String mark = lambda.parameterDefault(i) == null ? "" : "?";
      boolean rest = lambda.isVariadic() && i == lambda.parameterCount() - 1;
      usage.append(' ').append(rest ? "?arg ...?" : mark + lambda.parameterName(i) + mark);
    }
    return usage.toString();
  }

  private String overview() {
    Stream<String> commands =
        manual.entries().stream()
            .map(Manual.Entry::command)
            .distinct()
            .filter(name -> !Names.isQualified(name));
    return KEYS
        + wrapped(commands)
        + "\n\nThe topics:\n"
        + wrapped(manual.topics().stream().map(Topic::name));
  }

  private static String wrapped(Stream<String> names) {
    StringBuilder out = new StringBuilder();
    int column = WIDTH;
    for (String name : names.toList()) {
      boolean fits = column + name.length() + 1 < WIDTH;
      out.append(fits ? " " : "\n  ").append(name);
      column = (fits ? column + 1 : 2) + name.length();
    }
    return out.toString();
  }
}
