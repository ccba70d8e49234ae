package org.cloverfield.stdlib.interps;

import java.util.function.Supplier;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.arrays.HashOrder;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code interp} that make, run, describe and delete children. */
@Safe
final class InterpCommands {
  private InterpCommands() {}

  @Builtin(
      name = "interp create",
      usage = "?-safe? ?--? ?path?",
      summary = "Makes a child interpreter.",
      example = "interp create -safe kid; kid eval {expr {1 + 1}} => 2",
      option = true,
      options =
          """
          -safe: Leaves out the commands that reach files, programs and the network.
          --: Ends the options.
          """)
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
      example = "interp create kid; interp delete kid; interp exists kid => 0",
      option = true)
  static void delete(Interp interp, Value... paths) {
    for (Value path : paths) {
      Family child = Family.at(interp, path);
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
      example = "interp eval [interp create] {info exists secret} => 0",
      option = true,
      roles = "VALUE (ELSEWHERE | SCRIPT_PART*)")
  static Value eval(Interp interp, Call call, Value path, Value first, Value... more) {
    return evaluate(interp, Family.at(interp, path), call.words());
  }

  /** Runs a call's words from the third on as a script in a child. */
  static Value evaluate(Interp interp, Family child, Value[] words) {
    Value script = words.length == 3 ? words[2] : Lists.concat(words, 2, interp.dialect());
    return child.visit(interp, new Evaluation(child.interp(), script));
  }

  /** Not a lambda, which is slow to make until HotSpot has done its best. */
  private record Evaluation(Interp child, Value script) implements Supplier<Value> {
    @Override
    public Value get() {
      return evaluate(child, script);
    }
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
      example = "interp exists kid => 0",
      option = true)
  static boolean exists(Interp interp, @Nullable ListValue path) {
    return path == null || Family.of(interp).find(path) != null;
  }

  @Builtin(
      name = "interp children",
      usage = "?path?",
      summary = "Lists an interpreter's children.",
      example = "interp create kid; interp children => kid",
      option = true)
  @Builtin(
      name = "interp slaves",
      usage = "?path?",
      summary = "Lists an interpreter's children.",
      example = "interp create kid; interp slaves => kid",
      option = true)
  static ListValue children(Interp interp, @Nullable Value path) {
    return ListValue.ofStrings(HashOrder.of(Family.at(interp, path).childNames()));
  }

  @Builtin(
      name = "interp issafe",
      usage = "?path?",
      summary = "Tests for a safe interpreter.",
      example = "interp issafe [interp create -safe] => 1",
      option = true)
  static boolean isSafe(Interp interp, @Nullable Value path) {
    return Family.at(interp, path).isSafe();
  }

  @Builtin(
      name = "interp marktrusted",
      usage = "path",
      summary = "Stops counting an interpreter as safe.",
      example = "interp create -safe kid; interp marktrusted kid; interp issafe kid => 0",
      option = true)
  static void markTrusted(Interp interp, Value path) {
    Family child = Family.at(interp, path);
    Family.of(interp).requireTrusted("permission denied: safe interpreter cannot mark trusted");
    child.markTrusted();
  }

  @Builtin(
      name = "interp recursionlimit",
      usage = "path ?newlimit?",
      summary = "Reads or sets the deepest nesting of calls.",
      example = "interp recursionlimit {} 5000 => 5000",
      option = true)
  static int recursionLimit(Interp interp, Value path, @Nullable Value newLimit) {
    Interp child = Family.at(interp, path).interp();
    if (newLimit == null) {
      return child.recursionLimit();
    }
    Family.of(interp)
        .requireTrusted("permission denied: safe interpreters cannot change recursion limit");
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
