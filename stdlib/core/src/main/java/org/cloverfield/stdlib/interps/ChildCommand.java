package org.cloverfield.stdlib.interps;

import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Rewrite;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * The command named after a child interpreter. Each subcommand is the one of {@code interp}, given
 * the child's path, so one that is added there needs only its name here.
 */
final class ChildCommand extends Command {
  private static final String[] SUBCOMMANDS = {
    "alias",
    "aliases",
    "bgerror",
    "debug",
    "eval",
    "expose",
    "hide",
    "hidden",
    "issafe",
    "invokehidden",
    "limit",
    "marktrusted",
    "recursionlimit"
  };

  private final Family child;

  ChildCommand(Family child) {
    this.child = child;
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length < 2) {
      throw Usage.wrongArguments(words, 1, "cmd ?arg ...?");
    }
    String subcommand = Usage.option(words[1], "option", SUBCOMMANDS);
    if (subcommand.equals("eval") && words.length > 2) {
      return InterpCommands.evaluate(interp, child, words);
    }
    if (subcommand.equals("alias")) {
      return alias(Family.of(interp), words);
    }
    List<String> written = Usage.written(words, 1);
    written.add(subcommand);
    Value name = Rewrite.mark(Text.of("::tcl::interp::" + subcommand), written, 2);
    ListValue path = Objects.requireNonNull(child.pathFrom(Family.of(interp)));
    try {
      return interp.scope().invoke(MissingCommands.splice(ListValue.of(name, path), words, 2));
    } catch (ScriptError error) {
      // An optional path is not the user's to give here.
      String withPath = "wrong # args: should be \"" + name + " ?path?\"";
      throw error.getMessage().equals(withPath) ? Usage.wrongArguments(words, 2, "") : error;
    }
  }

  private Value alias(Family parent, Value[] words) {
    if (words.length == 3) {
      return AliasCommands.describeAlias(child, words[2].toString());
    }
    if (words.length == 4 && words[3].isEmpty()) {
      return AliasCommands.deleteAlias(child, words[2].toString());
    }
    if (words.length < 3 || words[3].isEmpty()) {
      throw Usage.wrongArguments(words, 2, "aliasName ?targetName? ?arg ...?");
    }
    return Alias.create(
        child, words[2].toString(), parent, ListValue.of(words).range(3, words.length));
  }

  @Override
  public void deleted(Interp interp) {
    child.delete();
  }
}
