package org.cloverfield.stdlib.interps;

import java.util.Arrays;
import java.util.function.Supplier;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.arrays.HashOrder;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code interp} for hidden commands. */
@Safe
final class HidingCommands {
  private HidingCommands() {}

  @Builtin(
      name = "interp hide",
      usage = "path cmdName ?hiddenCmdName?",
      summary = "Hides a command from scripts.",
      example = "interp create kid; interp hide kid exec; interp hidden kid => exec",
      option = true)
  static void hide(Interp interp, Value path, String name, @Nullable String token) {
    Family child = Family.at(interp, path);
    Family.of(interp).requireTrusted("permission denied: safe interpreter cannot hide commands");
    child.hidden().hide(name, token == null ? name : token);
  }

  @Builtin(
      name = "interp expose",
      usage = "path hiddenCmdName ?cmdName?",
      summary = "Makes a hidden command visible.",
      example = "interp create -safe kid; interp expose kid pwd",
      option = true)
  static void expose(Interp interp, Value path, String token, @Nullable String name) {
    Family child = Family.at(interp, path);
    Family.of(interp).requireTrusted("permission denied: safe interpreter cannot expose commands");
    child.hidden().expose(token, name == null ? token : name);
  }

  @Builtin(
      name = "interp hidden",
      usage = "?path?",
      summary = "Lists the hidden commands.",
      example = "expr {\"open\" in [interp hidden [interp create -safe]]} => 1",
      option = true)
  static ListValue hidden(Interp interp, @Nullable Value path) {
    return ListValue.ofStrings(HashOrder.of(Family.at(interp, path).hidden().names()));
  }

  @Builtin(
      name = "interp invokehidden",
      usage = "path ?-namespace ns? ?-global? ?--? cmd ?arg ..?",
      summary = "Calls a hidden command.",
      example = "interp invokehidden [interp create -safe] pwd",
      option = true,
      options =
          """
          -global: Runs it at the top level.
          -namespace ns: Runs it in this namespace.
          --: Ends the options.
          """)
  static Value invokeHidden(Interp interp, Call call, Value path, Value... words) {
    String namespace = null;
    int at = 0;
    while (at < words.length && words[at].toString().startsWith("-")) {
      String option = Usage.option(words[at++], "option", "-global", "-namespace", "--");
      if (option.equals("--")) {
        break;
      }
      namespace = option.equals("-global") || at == words.length ? "::" : words[at++].toString();
    }
    if (at == words.length) {
      throw call.wrongArguments();
    }
    Family child = Family.at(interp, path);
    Family.of(interp).requireTrusted("not allowed to invoke hidden commands from safe interpreter");
    Value[] command = Arrays.copyOfRange(words, at, words.length);
    Supplier<Value> invocation = () -> child.hidden().invoke(command);
    if (namespace == null) {
      return child.visit(interp, invocation);
    }
    Namespace place = child.interp().global().obtain(namespace);
    return child.visit(interp, () -> child.interp().inNamespace(place, command, null, invocation));
  }
}
