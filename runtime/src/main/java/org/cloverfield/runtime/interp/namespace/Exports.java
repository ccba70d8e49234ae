package org.cloverfield.runtime.interp.namespace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.operation.Glob;

/** A namespace's export patterns. Those with no wildcard are found with no search. */
record Exports(List<String> patterns, Set<String> names, List<String> globs) {
  static final Exports NONE = new Exports(List.of(), Set.of(), List.of());

  static Exports of(List<String> patterns) {
    if (patterns.isEmpty()) {
      return NONE;
    }
    Set<String> names = new HashSet<>();
    List<String> globs = new ArrayList<>();
    for (String pattern : patterns) {
      (Glob.isLiteral(pattern) ? names : globs).add(pattern);
    }
    return new Exports(List.copyOf(patterns), names, globs);
  }

  boolean includes(String name) {
    for (int i = 0; i < globs.size(); i++) {
      if (Glob.matches(globs.get(i), name)) {
        return true;
      }
    }
    return !names.isEmpty() && names.contains(name);
  }
}
