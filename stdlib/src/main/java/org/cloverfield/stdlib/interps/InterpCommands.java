package org.cloverfield.stdlib.interps;

import java.util.Arrays;
import java.util.function.Supplier;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Usage;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.arrays.HashOrder;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code interp} for children, aliases and hidden commands. */
@Safe
final class InterpCommands {
  private InterpCommands() {}

  static Family at(Interp interp, @Nullable Value path) {
    return Family.of(interp).descendant(path);
  }

  private static void requireTrusted(Interp interp, String message) {
    if (Family.of(interp).isSafe()) {
      throw new ScriptError(message, "TCL", "OPERATION", "INTERP", "UNSAFE");
    }
  }

  @Builtin(
      name = "interp create",
      usage = "?-safe? ?--? ?path?",
      summary = "Makes a child interpreter.",
      option = true)
  static Value create(Interp interp, Call call, Value... words) {
    Family own = Family.of(interp);
    boolean safe = own.isSafe();
    boolean options = true;
    Value path = null;
    for (Value word : words) {
      if (options && word.toString().startsWith("-")) {
        options = Usage.option(word, "option", "-safe", "--").equals("-safe");
        safe |= options;
      } else if (path == null) {
        path = word;
      } else {
        throw call.wrongArguments();
      }
    }
    for (int number = 0; path == null; number++) {
      String name = "interp" + number;
      path =
          interp.scope().find(name) == null && !own.childNames().contains(name)
              ? Text.of(name)
              : null;
    }
    ListValue steps = path.asList();
    int last = Math.max(steps.size() - 1, 0);
    own.descendant(steps.range(0, last))
        .createChild(steps.isEmpty() ? "" : steps.get(last).toString(), safe);
    return path;
  }

  @Builtin(
      name = "interp delete",
      usage = "?path ...?",
      summary = "Deletes interpreters.",
      option = true)
  static void delete(Interp interp, Value... paths) {
    for (Value path : paths) {
      Family child = at(interp, path);
      if (child.interp() == interp) {
        throw new ScriptError(
            "cannot delete the current interpreter", "TCL", "OPERATION", "INTERP", "DELETESELF");
      }
      child.delete();
    }
  }

  @Builtin(
      name = "interp eval",
      usage = "path arg ?arg ...?",
      summary = "Runs a script in an interpreter.",
      option = true)
  static Value eval(Interp interp, Call call, Value path, Value first, Value... more) {
    Family child = at(interp, path);
    Value script = more.length == 0 ? first : Lists.concat(call.words(), 2, interp.dialect());
    return child.visit(interp, () -> evaluate(child.interp(), script));
  }

  /** A {@code return} ends the script, if that is all that the interpreter is running. */
  private static Value evaluate(Interp child, Value script) {
    boolean outermost = child.depth() == 0;
    try {
      return child.evaluate(script);
    } catch (ControlFlow flow) {
      if (!outermost || flow.code() != Unwind.RETURN) {
        throw flow;
      }
      return flow.leaveLevel();
    }
  }

  @Builtin(
      name = "interp exists",
      usage = "?path?",
      summary = "Tests for an interpreter.",
      option = true)
  static boolean exists(Interp interp, @Nullable ListValue path) {
    return path == null || Family.of(interp).find(path) != null;
  }

  @Builtin(
      name = "interp children",
      usage = "?path?",
      summary = "Lists an interpreter's children.",
      option = true)
  @Builtin(
      name = "interp slaves",
      usage = "?path?",
      summary = "Lists an interpreter's children.",
      option = true)
  static ListValue children(Interp interp, @Nullable Value path) {
    return ListValue.ofStrings(HashOrder.of(at(interp, path).childNames()));
  }

  @Builtin(
      name = "interp alias",
      usage = "slavePath slaveCmd ?masterPath masterCmd? ?arg ...?",
      summary = "Makes, reads or deletes a command that calls another.",
      option = true)
  static Value alias(Interp interp, Call call, Value path, String name, Value... rest) {
    Family source = at(interp, path);
    if (rest.length == 0) {
      return describeAlias(source, name);
    }
    if (rest.length == 1) {
      if (!rest[0].isEmpty()) {
        throw call.wrongArguments();
      }
      return deleteAlias(source, name);
    }
    Family target = at(interp, rest[0]);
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

  @Builtin(name = "interp aliases", usage = "?path?", summary = "Lists the aliases.", option = true)
  static ListValue aliases(Interp interp, @Nullable Value path) {
    return ListValue.ofStrings(HashOrder.of(at(interp, path).aliases.keySet()));
  }

  @Builtin(
      name = "interp target",
      usage = "path alias",
      summary = "Gives the interpreter and command that an alias calls.",
      option = true)
  static ListValue target(Interp interp, Value path, String token) {
    Alias alias = at(interp, path).aliases.get(token);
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

  @Builtin(
      name = "interp hide",
      usage = "path cmdName ?hiddenCmdName?",
      summary = "Hides a command from scripts.",
      option = true)
  static void hide(Interp interp, Value path, String name, @Nullable String token) {
    Family child = at(interp, path);
    requireTrusted(interp, "permission denied: safe interpreter cannot hide commands");
    child.hidden().hide(name, token == null ? name : token);
  }

  @Builtin(
      name = "interp expose",
      usage = "path hiddenCmdName ?cmdName?",
      summary = "Makes a hidden command visible.",
      option = true)
  static void expose(Interp interp, Value path, String token, @Nullable String name) {
    Family child = at(interp, path);
    requireTrusted(interp, "permission denied: safe interpreter cannot expose commands");
    child.hidden().expose(token, name == null ? token : name);
  }

  @Builtin(
      name = "interp hidden",
      usage = "?path?",
      summary = "Lists the hidden commands.",
      option = true)
  static ListValue hidden(Interp interp, @Nullable Value path) {
    return ListValue.ofStrings(HashOrder.of(at(interp, path).hidden().names()));
  }

  @Builtin(
      name = "interp invokehidden",
      usage = "path ?-namespace ns? ?-global? ?--? cmd ?arg ..?",
      summary = "Calls a hidden command.",
      option = true)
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
    Family child = at(interp, path);
    requireTrusted(interp, "not allowed to invoke hidden commands from safe interpreter");
    Value[] command = Arrays.copyOfRange(words, at, words.length);
    Supplier<Value> invocation = () -> child.hidden().invoke(command);
    if (namespace == null) {
      return child.visit(interp, invocation);
    }
    Namespace place = child.interp().global().obtain(namespace);
    return child.visit(interp, () -> child.interp().inNamespace(place, command, null, invocation));
  }

  @Builtin(
      name = "interp issafe",
      usage = "?path?",
      summary = "Tests for a safe interpreter.",
      option = true)
  static boolean isSafe(Interp interp, @Nullable Value path) {
    return at(interp, path).isSafe();
  }

  @Builtin(
      name = "interp marktrusted",
      usage = "path",
      summary = "Stops counting an interpreter as safe.",
      option = true)
  static void markTrusted(Interp interp, Value path) {
    Family child = at(interp, path);
    requireTrusted(interp, "permission denied: safe interpreter cannot mark trusted");
    child.markTrusted();
  }

  @Builtin(
      name = "interp recursionlimit",
      usage = "path ?newlimit?",
      summary = "Reads or sets the deepest nesting of calls.",
      option = true)
  static int recursionLimit(Interp interp, Value path, @Nullable Value newLimit) {
    Interp child = at(interp, path).interp();
    if (newLimit == null) {
      return child.recursionLimit();
    }
    requireTrusted(interp, "permission denied: safe interpreters cannot change recursion limit");
    int limit = newLimit.asInt();
    if (limit <= 0) {
      throw new ScriptError(
          "recursion limit must be > 0", "TCL", "OPERATION", "INTERP", "BADLIMIT");
    }
    child.setRecursionLimit(limit);
    if (child == interp && interp.depth() > limit) {
      throw new ScriptError("falling back due to new recursion limit", "TCL", "RECURSION");
    }
    return limit;
  }
}
