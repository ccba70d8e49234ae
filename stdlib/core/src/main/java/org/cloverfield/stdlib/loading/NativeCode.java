package org.cloverfield.stdlib.loading;

import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** Explains that libraries written in C cannot be loaded. */
final class NativeCode {
  private static final String REASON =
      "Cloverfield runs on the JVM and cannot load extensions written in C";

  private NativeCode() {}

  /** Fails for the well-known binary packages, unless the program offers one of its own. */
  static void refusePackage(String name, List<Offer> offers) {
    if (!List.of("Expect", "Itcl", "itcl", "Tk", "tk").contains(name)) {
      return;
    }
    for (Offer offer : offers) {
      if (!offer.found()) {
        return;
      }
    }
    throw new ScriptError(
        "can't find package " + name + ": " + REASON, "TCL", "PACKAGE", "UNFOUND");
  }

  @Builtin(
      name = "load",
      usage = "?-global? ?-lazy? ?--? fileName ?packageName? ?interp?",
      summary = "Fails: extensions in C do not run here.",
      example = "catch {load ./libfast.so} => 1",
      options =
          """
          -global: Asks that the library's symbols be shared.
          -lazy: Asks that they be bound at first use.
          --: Ends the options.
          """)
  static void load(Interp interp, Call call, Value... words) {
    // The usual way to give a child interpreter an extension that its parent already has.
    if ((words.length == 2 || words.length == 3)
        && words[0].isEmpty()
        && words[1].toString().equalsIgnoreCase("tdom")) {
      Value path = words.length == 3 ? words[2] : Text.EMPTY;
      interp.invoke(Text.of("::interp"), Text.of("eval"), path, Text.of("package require tdom"));
      return;
    }
    throw new ScriptError(
        "couldn't load file \"" + fileName(call, words, "-global", "-lazy", "--") + "\": " + REASON,
        "TCL",
        "OPERATION",
        "LOAD",
        "UNSUPPORTED");
  }

  @Builtin(
      name = "unload",
      usage = "?-switch ...? fileName ?packageName? ?interp?",
      summary = "Fails: extensions in C do not run here.",
      example = "catch {unload ./libfast.so} => 1",
      options =
          """
          -nocomplain: Raises no error.
          -keeplibrary: Asks that the library stay in memory.
          --: Ends the options.
          """)
  static void unload(Call call, Value... words) {
    String file = fileName(call, words, "-nocomplain", "-keeplibrary", "--");
    if (!words[0].toString().equals("-nocomplain")) {
      throw new ScriptError(
          "file \"" + file + "\" has never been loaded: " + REASON,
          "TCL",
          "OPERATION",
          "UNLOAD",
          "NEVERLOADED");
    }
  }

  private static String fileName(Call call, Value[] words, String... options) {
    int at = 0;
    while (at < words.length - 1 && words[at].toString().startsWith("-")) {
      if (Usage.option(words[at++], "option", options).equals("--")) {
        break;
      }
    }
    if (at == words.length || words.length - at > 3) {
      throw call.wrongArguments();
    }
    return words[at].toString();
  }
}
