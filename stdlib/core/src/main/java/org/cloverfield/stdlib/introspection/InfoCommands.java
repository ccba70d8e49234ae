package org.cloverfield.stdlib.introspection;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;
import org.cloverfield.stdlib.interps.CommandCounter;
import org.cloverfield.stdlib.interps.Family;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code info} on procedures, levels and the interpreter, and {@code time}. */
@Safe
final class InfoCommands {
  private static final int NANOS_IN_MICROSECOND = 1000;

  private InfoCommands() {}

  private static Lambda procedure(Interp interp, String name) {
    CommandEntry entry = interp.scope().find(name);
    if (entry != null && entry.command() instanceof Procedure procedure) {
      return procedure.lambda();
    }
    // Tcl's is a procedure, which scripts save and restore by its parameters and body.
    if (entry != null
        && entry.command() instanceof BuiltinCommand builtin
        && builtin.name().equals("unknown")) {
      return new Lambda(Text.of("args"), Text.of("tailcall ::tcl::Unknown {*}$args"), Dialect.TCL);
    }
    throw new ScriptError("\"" + name + "\" isn't a procedure", "TCL", "LOOKUP", "PROCEDURE", name);
  }

  @Builtin(
      name = "info args",
      usage = "procname",
      summary = "Lists a procedure's parameters.",
      example = "proc f {a {b 1}} {}; info args f => a b")
  static ListValue parameters(Interp interp, String name) {
    Lambda lambda = procedure(interp, name);
    ListValue.Builder names = new ListValue.Builder();
    for (int i = 0; i < lambda.parameterCount(); i++) {
      names.add(lambda.parameterName(i));
    }
    return names.build();
  }

  @Builtin(
      name = "info body",
      usage = "procname",
      summary = "Gives a procedure's body.",
      example = "proc f {} {return 1}; info body f => return 1")
  static Value body(Interp interp, String name) {
    return procedure(interp, name).script();
  }

  @Builtin(
      name = "info default",
      usage = "procname arg varname",
      summary = "Tests for a parameter's default, and stores it.",
      example = "proc f {{b 7}} {}; info default f b value; set value => 7",
      roles = "TEXT TEXT WRITE*")
  static boolean parameterDefault(Interp interp, String name, Value parameter, Variable result) {
    Lambda lambda = procedure(interp, name);
    for (int i = 0; i < lambda.parameterCount(); i++) {
      if (lambda.parameterName(i).sameText(parameter)) {
        Value value = lambda.parameterDefault(i);
        result.set(value == null ? Text.EMPTY : value);
        return value != null;
      }
    }
    throw new ScriptError(
        "procedure \"" + name + "\" doesn't have an argument \"" + parameter + "\"",
        "TCL",
        "LOOKUP",
        "ARGUMENT",
        parameter.toString());
  }

  @Builtin(
      name = "info cmdcount",
      usage = "",
      summary = "Counts the commands that have run.",
      example = "set before [info cmdcount]")
  static long commandCount(Interp interp) {
    return CommandCounter.of(interp).count();
  }

  @Builtin(
      name = "info complete",
      usage = "command",
      summary = "Tests whether a script leaves nothing open.",
      example = "info complete \"if 1 \\{\" => 0",
      effect = Effect.PURE)
  static boolean isComplete(Interp interp, Value script) {
    Origin origin = script.origin();
    return ScriptParser.isComplete(
        script.toString(), origin == null ? interp.dialect() : origin.dialect());
  }

  @Builtin(
      name = "info errorstack",
      usage = "?interp?",
      summary = "Lists the calls that the last error left.",
      example = "catch {error oops}; puts [info errorstack]")
  static ListValue errorStack(Interp interp, @Nullable Value path) {
    ScriptError last = Family.of(interp).descendant(path).interp().lastError();
    return last == null ? ListValue.EMPTY : last.stack();
  }

  @Builtin(
      name = "info level",
      usage = "?number?",
      summary = "Gives the depth of calls, or the words of one.",
      example = "proc f {args} {info level 0}; f a b => f a b")
  static Value level(Interp interp, @Nullable Value number) {
    Frame frame = interp.frame();
    if (number == null) {
      return Int.of(frame.level());
    }
    int given = number.asInt();
    int wanted = given > 0 ? given : frame.level() + given;
    while (frame != null && frame.level() > wanted) {
      frame = frame.caller();
    }
    if (frame == null || wanted == 0 || frame.level() != wanted) {
      throw new ScriptError(
          "bad level \"" + number + "\"", "TCL", "LOOKUP", "STACK_LEVEL", number.toString());
    }
    return frame.words().builtIn(interp.dialect());
  }

  @Builtin(
      name = "info library",
      usage = "",
      summary = "Gives the folder of Tcl's library.",
      example = "puts [info library]")
  static Value library(Interp interp) {
    Value folder = interp.globalVariable("tcl_library").getOrNull();
    if (folder == null) {
      throw new ScriptError(
          "no library has been specified for Tcl", "TCL", "LOOKUP", "VARIABLE", "tcl_library");
    }
    return folder;
  }

  /** No interpreter ever holds a native library. */
  @Builtin(
      name = "info loaded",
      usage = "?interp?",
      summary = "Lists the C extensions, of which there are none.",
      example = "puts [info loaded]")
  static ListValue loaded(Interp interp, @Nullable Value path) {
    Family.of(interp).descendant(path);
    return ListValue.EMPTY;
  }

  @Builtin(
      name = "info patchlevel",
      usage = "",
      summary = "Gives Tcl's full version.",
      example = "package vsatisfies [info patchlevel] 8.6 => 1")
  static Value patchLevel(Interp interp) {
    return interp.globalVariable("tcl_patchLevel").get();
  }

  @Builtin(
      name = "info tclversion",
      usage = "",
      summary = "Gives Tcl's major and minor version.",
      example = "info tclversion => 8.6")
  static Value version(Interp interp) {
    return interp.globalVariable("tcl_version").get();
  }

  @Builtin(
      name = "info sharedlibextension",
      usage = "",
      summary = "Gives the ending of shared libraries.",
      example = "info sharedlibextension => .so",
      effect = Effect.PURE)
  static String sharedLibraryExtension() {
    String sample = System.mapLibraryName("x");
    return sample.substring(sample.lastIndexOf('.'));
  }

  @Builtin(
      name = "time",
      usage = "command ?count?",
      summary = "Measures a script's mean time.",
      example = "puts [time {lsort {b a}} 100]",
      roles = "SCRIPT TEXT*")
  static ListValue time(Interp interp, Value script, @Nullable Integer count) {
    int rounds = count == null ? 1 : count;
    long start = System.nanoTime();
    for (int i = 0; i < rounds; i++) {
      interp.evaluate(script);
    }
    long micros = (System.nanoTime() - start) / NANOS_IN_MICROSECOND;
    Value each = rounds > 1 ? Real.of((double) micros / rounds) : Int.of(rounds == 1 ? micros : 0);
    return ListValue.of(each, Text.of("microseconds"), Text.of("per"), Text.of("iteration"));
  }
}
