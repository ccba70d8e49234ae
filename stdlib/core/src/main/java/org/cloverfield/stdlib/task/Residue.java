package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.stdlib.interps.Alias;
import org.cloverfield.stdlib.jvm.Bridge;

/** Watches the state of an interpreter that no {@link ProgramImage} carries. */
final class Residue {
  private static final String QUESTIONS =
      """
      list [chan names] [after info] [interp slaves] [interp hidden] [interp bgerror {}] \\
          [package unknown] [encoding system] [encoding dirs] [fconfigure stdout] [fconfigure stderr]
      """;

  /** A task gets the first two from its parent, and can do without the others. */
  private static final Set<String> HARMLESS_GLOBALS =
      Set.of("auto_path", "env", "auto_execs", "errorCode", "errorInfo");

  /** The full names of the namespaces' variables that have been seen. */
  final Set<String> variables = new HashSet<>();

  private final Interp interp;
  private Set<Object> seen = Set.of();

  Residue(Interp interp) {
    this.interp = interp;
  }

  /** Whether it differs from the last time. Changes to objects cannot be told, so they count. */
  boolean hasChanged() {
    Set<Object> now = new HashSet<>();
    try {
      now.add(interp.evaluateGlobally(Text.of(QUESTIONS)).toString());
    } catch (ScriptError unanswered) {
      return true;
    }
    if (interp.global().find("::oo::Obj1") != null) {
      return true;
    }
    note(interp.global(), now);
    boolean changed = !now.equals(seen);
    seen = now;
    return changed;
  }

  private void note(Namespace namespace, Set<Object> found) {
    for (CommandEntry entry : namespace.commands()) {
      found.addAll(entry.watchers());
      if (entry.interceptor() != null || !isCarried(entry)) {
        found.add(entry.fullName());
      }
    }
    for (Var variable : namespace.variables().variables()) {
      String name = variable.name().toString();
      variables.add(namespace.qualify(name));
      found.addAll((variable.isLink() ? variable : variable.actual()).traces());
      if (namespace.parent() != null ? !isCarried(variable) : !HARMLESS_GLOBALS.contains(name)) {
        found.add(List.of(namespace.qualify(name), contentsOf(variable)));
      }
    }
    namespace.children().forEach(child -> note(child, found));
  }

  private static boolean isCarried(CommandEntry entry) {
    return switch (entry.madeCommand()) {
      case Procedure _ -> true;
      case Alias alias -> alias.ownPrefix() instanceof ListValue it && Parcel.orNull(it) != null;
      case Ensemble ensemble -> !ensemble.isAsBuiltIn();
      case null, default ->
          entry.importedFrom() != null || Bridge.copierOf(entry.madeCommand()) != null;
    };
  }

  private static boolean isCarried(Var variable) {
    return !variable.isLink()
        && !variable.isConstant()
        && !variable.mayRunScripts()
        && (variable.elements() == null || variable.elements().isPlain())
        && (!variable.isDefined() || Captured.orNull(variable) != null);
  }

  private static List<Object> contentsOf(Var variable) {
    List<Object> contents = new ArrayList<>();
    if (variable.elements() instanceof VarTable elements) {
      elements.variables().forEach(element -> contents.addAll(contentsOf(element)));
    } else if (variable.traces().isEmpty()
        && variable.peekQuietly(Dialect.TCL) instanceof Value it) {
      contents.add(it);
    }
    return contents;
  }
}
