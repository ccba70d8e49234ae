package org.cloverfield.stdlib.interps;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.arrays.HashOrder;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code interp} for aliases. */
@Safe
final class AliasCommands {
  private AliasCommands() {}

  @Builtin(
      name = "interp alias",
      usage = "slavePath slaveCmd ?masterPath masterCmd? ?arg ...?",
      summary = "Makes, reads or deletes a command that calls another.",
      example = "interp alias {} first {} lindex {a b}; first 0 => a",
      option = true)
  static Value alias(Interp interp, Call call, Value path, String name, Value... rest) {
    Family source = Family.at(interp, path);
    if (rest.length == 0) {
      return describeAlias(source, name);
    }
    if (rest.length == 1) {
      if (!rest[0].isEmpty()) {
        throw call.wrongArguments();
      }
      return deleteAlias(source, name);
    }
    Family target = Family.at(interp, rest[0]);
    return Alias.create(source, name, target, ListValue.of(rest).range(1, rest.length));
  }

  static Value describeAlias(Family source, String token) {
    Alias alias = source.aliases.get(token);
    return alias == null ? Text.EMPTY : alias.prefix();
  }

  static Value deleteAlias(Family source, String token) {
    Alias alias = source.aliases.get(token);
    if (alias == null) {
      throw new ScriptError("alias \"" + token + "\" not found", "TCL", "LOOKUP", "ALIAS", token);
    }
    alias.delete();
    return Text.EMPTY;
  }

  @Builtin(
      name = "interp aliases",
      usage = "?path?",
      summary = "Lists the aliases.",
      option = true,
      example = "interp create kid; interp alias kid log {} puts; interp aliases kid => log")
  static ListValue aliases(Interp interp, @Nullable Value path) {
    return ListValue.ofStrings(HashOrder.of(Family.at(interp, path).aliases.keySet()));
  }

  @Builtin(
      name = "interp target",
      usage = "path alias",
      summary = "Gives the interpreter and command that an alias calls.",
      example =
          "interp create kid; interp alias {} run kid eval; lindex [interp target {} run] 0 => kid",
      option = true)
  static ListValue target(Interp interp, Value path, String token) {
    Alias alias = Family.at(interp, path).aliases.get(token);
    String described = "alias \"" + token + "\" in path \"" + path + "\"";
    if (alias == null) {
      throw new ScriptError(described + " not found", "TCL", "LOOKUP", "ALIAS", token);
    }
    ListValue targetPath = alias.target().pathFrom(Family.of(interp));
    if (targetPath == null) {
      throw new ScriptError(
          "target interpreter for " + described + " is not my descendant",
          "TCL",
          "OPERATION",
          "INTERP",
          "TARGETSHROUDED");
    }
    // The manual promises the target command too, but tclsh gives the path alone.
    return targetPath;
  }
}
