package org.cloverfield.stdlib.interps;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.cloverfield.stdlib.math.PrecisionVariable;

/** Makes a new interpreter safe: whatever is not declared safe is hidden. */
final class Sandbox {
  /** Tcl hides these whole, though some of their subcommands are safe. */
  private static final Set<String> HIDDEN_ENSEMBLES = Set.of("encoding", "file");

  private static final List<String> REVEALING_VARIABLES =
      List.of(
          "env",
          "auto_path",
          "tcl_library",
          "tcl_pkgPath",
          "tcl_platform(os)",
          "tcl_platform(osVersion)",
          "tcl_platform(machine)",
          "tcl_platform(user)");

  private Sandbox() {}

  static void confine(Interp interp, HiddenCommands hidden) {
    // The traces on env would carry its removal over to the real environment.
    interp.global().variables().slot(Text.of("env")).actual().setTraces(List.of());
    for (String name : REVEALING_VARIABLES) {
      interp.globalVariable(name).unset(false);
    }
    PrecisionVariable.lock(interp);
    ChannelTable.startEmpty(interp);
    BackgroundErrors.of(interp).setLastResort(message -> callHiddenHandler(hidden, message));
    interp.invoke(Text.of("package"), Text.of("unknown"), Text.EMPTY);
    // These belong to Tcl's script library, which a safe interpreter does not have at all.
    interp.global().obtain("tcl::tm").delete();
    for (String name : List.of("auto_execok", "tclPkgUnknown")) {
      Objects.requireNonNull(interp.global().command(name)).delete();
    }
    confine(interp.global(), hidden);
  }

  /** A safe interpreter may not write to stderr, but its parent may have hidden a handler in it. */
  private static void callHiddenHandler(HiddenCommands hidden, Value message) {
    try {
      hidden.invoke(new Value[] {Text.of("bgerror"), message});
    } catch (ScriptError noHandler) {
      // Then nobody is listening.
    }
  }

  private static void confine(Namespace namespace, HiddenCommands hidden) {
    for (CommandEntry entry : namespace.commands()) {
      if (isSafe(entry)) {
        continue;
      }
      hidden.add(entry.fullName().substring(2).replace("::", ":"), entry);
      if (namespace.parent() != null) {
        String message =
            "not allowed to invoke subcommand " + entry.name() + " of " + namespace.name();
        namespace.define(entry.name(), new Refusal(message, "TCL", "SAFE", "SUBCOMMAND"));
      }
    }
    for (Namespace child : namespace.children()) {
      // All of TclOO is safe, and looking at its objects would make them.
      if (!child.fullName().equals("::oo")) {
        confine(child, hidden);
      }
    }
  }

  private static boolean isSafe(CommandEntry entry) {
    return entry.command() instanceof BuiltinCommand builtin
        ? builtin.isSafe()
        : entry.command() instanceof Ensemble
            && !HIDDEN_ENSEMBLES.contains(entry.fullName().substring(2));
  }
}
