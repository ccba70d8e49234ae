package org.cloverfield.stdlib.introspection;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.stdlib.arrays.HashOrder;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code info} that list commands and variables. */
@Safe
final class NameListings {
  private NameListings() {}

  @Builtin(
      name = "info commands",
      usage = "?pattern?",
      summary = "Lists the visible commands.",
      example = "info commands lrev* => lreverse")
  static ListValue commands(Interp interp, @Nullable Text pattern) {
    Namespace current = interp.frame().namespace();
    // Dispatchers ask this of one full name before each call, and the name remembers its command.
    if (pattern != null
        && pattern.length() > 2
        && pattern.codePointAt(0) == ':'
        && interp.scope().lookUp(pattern).isPlainFullName()) {
      return ListValue.of(pattern);
    }
    String glob = pattern == null ? "*" : pattern.toString();
    if (Names.isQualified(glob)) {
      return qualifiedCommands(interp, glob, false);
    }
    Set<String> names = new LinkedHashSet<>(commandsIn(current, glob, false));
    // For a plain name, tclsh leaves out the global namespace's path.
    boolean followsPath = current != interp.global() || !Glob.isLiteral(glob);
    for (Namespace onPath : followsPath ? current.path() : List.<Namespace>of()) {
      names.addAll(commandsIn(onPath, glob, false));
    }
    if (current != interp.global()) {
      names.addAll(commandsIn(interp.global(), glob, false));
    }
    if (interp.dialect() == Dialect.CLF) {
      names.addAll(commandsIn(interp.global().find("clover"), glob, false));
    }
    return ListValue.ofStrings(names);
  }

  @Builtin(
      name = "info procs",
      usage = "?pattern?",
      summary = "Lists the procedures.",
      example = "proc greet {} {}; info procs gr* => greet")
  static ListValue procedures(Interp interp, @Nullable String pattern) {
    String glob = pattern == null ? "*" : pattern;
    return Names.isQualified(glob)
        ? qualifiedCommands(interp, glob, true)
        : ListValue.ofStrings(commandsIn(interp.frame().namespace(), glob, true));
  }

  @Builtin(
      name = "info functions",
      usage = "?pattern?",
      summary = "Lists the math functions.",
      example = "info functions sq* => sqrt")
  static ListValue functions(Interp interp, @Nullable String pattern) {
    Set<String> names = new LinkedHashSet<>();
    for (Namespace start : List.of(interp.global(), interp.frame().namespace())) {
      names.addAll(commandsIn(start.find("tcl::mathfunc"), pattern == null ? "*" : pattern, false));
    }
    return ListValue.ofStrings(names);
  }

  private static ListValue qualifiedCommands(
      Interp interp, String pattern, boolean onlyProcedures) {
    Namespace holder = interp.frame().namespace().findHolder(pattern);
    if (holder == null) {
      return ListValue.EMPTY;
    }
    ListValue.Builder names = new ListValue.Builder();
    for (String name : commandsIn(holder, Names.tail(pattern), onlyProcedures)) {
      names.add(holder.qualify(name));
    }
    return names.build();
  }

  private static List<String> commandsIn(
      @Nullable Namespace namespace, String pattern, boolean onlyProcedures) {
    List<String> names = new ArrayList<>();
    if (namespace == null) {
      return names;
    }
    List<String> candidates = List.of(pattern);
    if (!Glob.isLiteral(pattern)) {
      List<String> all = new ArrayList<>();
      for (CommandEntry entry : namespace.commands()) {
        all.add(entry.name());
      }
      candidates = HashOrder.of(all);
    }
    for (String name : candidates) {
      CommandEntry entry = Glob.matches(pattern, name) ? namespace.command(name) : null;
      if (entry != null && (!onlyProcedures || entry.isProcedure())) {
        names.add(name);
      }
    }
    return names;
  }

  @Builtin(
      name = "info globals",
      usage = "?pattern?",
      summary = "Lists the global variables.",
      example = "set total 1; info globals tot* => total")
  static ListValue globals(Interp interp, @Nullable String pattern) {
    String glob = pattern == null ? "*" : pattern;
    if (glob.startsWith("::")) {
      while (glob.startsWith(":")) {
        glob = glob.substring(1);
      }
    }
    return ListValue.ofStrings(variablesIn(interp.global(), glob, false));
  }

  @Builtin(
      name = "info locals",
      usage = "?pattern?",
      summary = "Lists the local variables.",
      example = "apply {{a} {info locals}} 1 => a")
  static ListValue locals(Interp interp, @Nullable String pattern) {
    return localsOf(interp.frame(), pattern == null ? "*" : pattern, false);
  }

  @Builtin(
      name = "info vars",
      usage = "?pattern?",
      summary = "Lists the visible variables.",
      example = "namespace eval ns {variable n 1}; info vars ns::* => ::ns::n")
  static ListValue variables(Interp interp, @Nullable String pattern) {
    Frame frame = interp.frame();
    String glob = pattern == null ? "*" : pattern;
    if (Names.isQualified(glob)) {
      Namespace holder = frame.namespace().findHolder(glob);
      ListValue.Builder names = new ListValue.Builder();
      if (holder != null) {
        for (String name : variablesIn(holder, Names.tail(glob), true)) {
          names.add(holder.qualify(name));
        }
      }
      return names.build();
    }
    if (frame.isProcedure()) {
      return localsOf(frame, glob, true);
    }
    Set<String> names = new LinkedHashSet<>(variablesIn(frame.namespace(), glob, true));
    names.addAll(variablesIn(interp.global(), glob, true));
    return ListValue.ofStrings(names);
  }

  private static ListValue localsOf(Frame frame, String pattern, boolean includeLinks) {
    ListValue.Builder names = new ListValue.Builder();
    for (Value name : frame.localNames(includeLinks)) {
      if (Glob.matches(pattern, name.toString())) {
        names.add(name);
      }
    }
    return names.build();
  }

  private static List<String> variablesIn(
      Namespace namespace, String pattern, boolean includeDeclared) {
    VarTable table = namespace.variables();
    List<String> names = new ArrayList<>();
    for (Var variable :
        Glob.isLiteral(pattern)
            ? List.of(table.slot(Text.of(pattern)))
            : HashOrder.of(table, namespace.interp().dialect())) {
      boolean listed =
          variable.isDefined() || variable.isLink() || (includeDeclared && variable.isDeclared());
      if (listed && Glob.matches(pattern, variable.name().toString())) {
        names.add(variable.name().toString());
      }
    }
    return names;
  }
}
