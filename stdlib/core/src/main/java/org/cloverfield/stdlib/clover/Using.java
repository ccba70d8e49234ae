package org.cloverfield.stdlib.clover;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The {@code using} command. It runs a copy of the script whose origin names the namespace, and
 * every literal inside inherits that origin. The script remembers the copy, which remembers its
 * lowered code.
 */
final class Using {
  private record Copy(Scope scope, Text script, @Nullable Copy older) {}

  /** How many scopes one script remembers its copy for. */
  private static final int CACHED_SCOPES = 4;

  private Using() {}

  @Safe
  @Builtin(
      name = "::clover::using",
      usage = "namespace script",
      summary = "Runs a script with a namespace's commands found first.",
      example = "using tcl::mathop {+ 1 2} => 3",
      roles = "TEXT SCRIPT")
  static Value using(Interp interp, String name, Value script) {
    Value source = script.resolve();
    Namespace current = interp.frame().namespace();
    Scope scope = current.commandSource().scopeFor(source, interp.dialect());
    scope = scope.using(find(current, name));
    if (source instanceof Aggregate command) {
      return scope.invoke(command.toArray());
    }
    try {
      return interp.evaluate(copyFor(scope, source));
    } catch (ScriptError error) {
      throw error.addContext("\"using\" body");
    }
  }

  private static Namespace find(Namespace current, String name) {
    Namespace found = current.find(name);
    found = found != null ? found : current.interp().global().find(name);
    if (found == null) {
      throw new ScriptError(
          "namespace \"" + name + "\" not found in \"" + current.fullName() + "\"",
          "TCL",
          "LOOKUP",
          "NAMESPACE",
          name);
    }
    return found;
  }

  private static Text copyFor(Scope scope, Value source) {
    Copy newest = source.view(Copy.class);
    int count = 0;
    for (Copy known = newest; known != null; known = known.older(), count++) {
      if (known.scope() == scope) {
        return known.script();
      }
    }
    Origin written = source.origin();
    Origin origin =
        written == null
            ? new Origin(null, scope.dialect(), scope)
            : written.movedTo(scope.dialect(), scope);
    Text copy = Text.literal(source.toString(), origin);
    source.remember(new Copy(scope, copy, count < CACHED_SCOPES ? newest : null));
    return copy;
  }
}
