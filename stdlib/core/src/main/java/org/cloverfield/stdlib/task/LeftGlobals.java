package org.cloverfield.stdlib.task;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/**
 * The names of a task's parent's global variables, for the error that says why one is missing.
 *
 * @param version tells whether the parent's names are still these
 */
record LeftGlobals(Set<String> names, long version) {
  private static final Pattern MISSING =
      Pattern.compile("can't \\w+ \"(?:::)?([^\"(]*)[^\"]*\": no such variable");

  static LeftGlobals of(Interp parent, @Nullable LeftGlobals latest) {
    VarTable globals = parent.global().variables();
    if (latest != null && latest.version == globals.changes()) {
      return latest;
    }
    Set<String> names = new HashSet<>();
    globals.variables().forEach(variable -> names.add(variable.name().toString()));
    return new LeftGlobals(names, globals.changes());
  }

  static Throwable explain(@Nullable Interp task, Throwable thrown) {
    if (task != null
        && task.existingService(LeftGlobals.class) instanceof LeftGlobals left
        && thrown instanceof ScriptError error) {
      Matcher missing = MISSING.matcher(error.getMessage());
      if (missing.matches() && left.names.contains(missing.group(1))) {
        return error.withMessage(
            error.getMessage()
                + " (the global variable stayed behind when the task started: pass it as an"
                + " argument)");
      }
    }
    return thrown;
  }
}
