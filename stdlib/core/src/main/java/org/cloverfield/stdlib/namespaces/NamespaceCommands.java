package org.cloverfield.stdlib.namespaces;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.stdlib.arrays.HashOrder;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code namespace} for the tree of namespaces, and for the names in it. */
@Safe
final class NamespaceCommands {
  private NamespaceCommands() {}

  private static @Nullable Namespace find(Interp interp, String name) {
    Namespace current = interp.frame().namespace();
    return name.isEmpty() && current != interp.global() ? null : current.find(name);
  }

  static Namespace require(Interp interp, String name) {
    return Variables.namespaceNamed(interp.frame().namespace(), Text.of(name));
  }

  @Builtin(
      name = "namespace children",
      usage = "?name? ?pattern?",
      summary = "Lists the namespaces inside one.",
      example = "namespace eval a::b {}; namespace children a => ::a::b")
  static ListValue children(Interp interp, @Nullable String name, @Nullable String pattern) {
    Namespace parent = name == null ? interp.frame().namespace() : require(interp, name);
    String glob =
        pattern == null ? "*" : pattern.startsWith("::") ? pattern : parent.qualify(pattern);
    List<String> names = new ArrayList<>();
    for (Namespace child : candidates(parent, glob)) {
      names.add(child.name());
    }
    ListValue.Builder matching = new ListValue.Builder();
    for (String child : HashOrder.of(names)) {
      if (Glob.matches(glob, parent.qualify(child))) {
        matching.add(parent.qualify(child));
      }
    }
    return matching.build();
  }

  /** The children that a pattern for full names may match. */
  private static List<Namespace> candidates(Namespace parent, String glob) {
    if (!Glob.isLiteral(glob)) {
      return parent.children();
    }
    String prefix = parent.qualify("");
    Namespace child = glob.startsWith(prefix) ? parent.find(glob.substring(prefix.length())) : null;
    return child != null && child.parent() == parent ? List.of(child) : List.of();
  }

  @Builtin(
      name = "namespace current",
      usage = "",
      summary = "Names the current namespace.",
      example = "namespace eval geo {namespace current} => ::geo")
  static String current(Interp interp) {
    return interp.frame().namespace().fullName();
  }

  @Builtin(
      name = "namespace delete",
      usage = "?name name...?",
      summary = "Deletes namespaces and all in them.",
      example = "namespace eval geo {}; namespace delete geo; namespace exists geo => 0")
  static void delete(Interp interp, Value... names) {
    Namespace first = null;
    for (Value name : names) {
      Namespace found = find(interp, name.toString());
      if (found == null || found.isDying()) {
        throw new ScriptError(
            "unknown namespace \"" + name + "\" in namespace delete command",
            "TCL",
            "LOOKUP",
            "NAMESPACE",
            name.toString());
      }
      first = first != null ? first : found;
    }
    for (int i = 0; i < names.length; i++) {
      // Deleting one may have deleted a later one.
      Namespace found = i == 0 ? first : find(interp, names[i].toString());
      if (found != null) {
        found.delete();
      }
    }
  }

  @Builtin(
      name = "namespace exists",
      usage = "name",
      summary = "Tests for a namespace.",
      example = "namespace exists tcl => 1")
  static boolean exists(Interp interp, String name) {
    Namespace found = find(interp, name);
    return found != null && !found.isDying();
  }

  @Builtin(
      name = "namespace origin",
      usage = "name",
      summary = "Names the command behind an import.",
      example = "namespace import tcl::mathop::+; namespace origin + => ::tcl::mathop::+")
  static String origin(Interp interp, String name) {
    CommandEntry entry = interp.scope().find(name);
    if (entry == null) {
      throw MissingCommands.invalidName(name);
    }
    return entry.origin().fullName();
  }

  @Builtin(
      name = "namespace parent",
      usage = "?name?",
      summary = "Names the enclosing namespace.",
      example = "namespace parent tcl::mathop => ::tcl")
  static String parent(Interp interp, @Nullable String name) {
    Namespace child = name == null ? interp.frame().namespace() : require(interp, name);
    Namespace parent = child.parent();
    return parent == null || (child.isDying() && parent.find(child.name()) != child)
        ? ""
        : parent.fullName();
  }

  @Builtin(
      name = "namespace path",
      usage = "?pathList?",
      summary = "Reads or sets more namespaces to search for commands.",
      example = "namespace path tcl::mathop; * 2 3 => 6")
  static ListValue path(Interp interp, @Nullable ListValue names) {
    Namespace current = interp.frame().namespace();
    ListValue.Builder shown = new ListValue.Builder();
    if (names == null) {
      for (Namespace onPath : current.path()) {
        if (!onPath.isDying()) {
          shown.add(onPath.fullName());
        }
      }
    } else {
      List<Namespace> path = new ArrayList<>();
      for (Value name : names) {
        path.add(require(interp, name.toString()));
      }
      current.setPath(path);
    }
    return shown.build();
  }

  @Builtin(
      name = "namespace qualifiers",
      usage = "string",
      summary = "Gives a name without its last part.",
      example = "namespace qualifiers ::a::b::c => ::a::b",
      effect = Effect.PURE)
  static String qualifiers(String name) {
    return Names.qualifiers(name);
  }

  @Builtin(
      name = "namespace tail",
      usage = "string",
      summary = "Gives a name's last part.",
      example = "namespace tail ::a::b::c => c",
      effect = Effect.PURE)
  static String tail(String name) {
    return Names.tail(name);
  }

  @Builtin(
      name = "namespace unknown",
      usage = "?script?",
      summary = "Reads or sets the handler of missing commands.",
      example = "namespace eval geo {namespace unknown list; frob 1} => frob 1")
  static Value unknown(Interp interp, @Nullable Value script) {
    Namespace current = interp.frame().namespace();
    if (script != null) {
      current.setUnknownHandler(script.asList().isEmpty() ? null : script.asList().shared());
      return script;
    }
    ListValue handler = current.unknownHandler();
    return handler != null ? handler : Text.of(current == interp.global() ? "::unknown" : "");
  }

  @Builtin(
      name = "namespace upvar",
      usage = "ns ?otherVar myVar ...?",
      summary = "Links local names to a namespace's variables.",
      example = "namespace eval geo {variable unit cm}; namespace upvar geo unit u; set u => cm",
      roles = "VALUE (TEXT WRITE)*")
  static void upvar(Interp interp, Call call, String name, Value... pairs) {
    if (pairs.length % 2 != 0) {
      throw call.wrongArguments();
    }
    Namespace namespace = require(interp, name);
    for (int i = 0; i < pairs.length; i += 2) {
      Place other = Variables.placeIn(namespace, pairs[i], "access");
      Variables.link(interp, interp.frame(), pairs[i + 1], other);
    }
  }

  @Builtin(
      name = "namespace which",
      usage = "?-command? ?-variable? name",
      summary = "Gives the full name of a command or variable.",
      example = "namespace which -variable env => ::env",
      options =
          """
          -command: Looks for a command. This is the default.
          -variable: Looks for a variable.
          """)
  static String which(Interp interp, Call call, @Nullable String option, String name) {
    if (option == null || (option.length() > 1 && "-command".startsWith(option))) {
      CommandEntry entry = interp.scope().find(name);
      return entry == null ? "" : entry.fullName();
    }
    if (option.length() < 2 || !"-variable".startsWith(option)) {
      throw call.wrongArguments();
    }
    String tail = Names.tail(name);
    for (Namespace start : List.of(interp.frame().namespace(), interp.global())) {
      Namespace holder = start.findHolder(name);
      if (holder != null && holder.variables().get(Text.of(tail)) != null) {
        return holder.qualify(tail);
      }
    }
    return "";
  }
}
