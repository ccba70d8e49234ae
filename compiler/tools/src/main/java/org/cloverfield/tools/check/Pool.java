package org.cloverfield.tools.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.tools.survey.SourceFile;

/** Names that several files add to, and from which one file's can be taken back. */
final class Pool {
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<SourceFile, List<String>> byFile = new HashMap<>();

  /** Sets the names that a file gives. */
  void put(SourceFile file, Set<String> names) {
    forget(file);
    byFile.put(file, List.copyOf(names));
    names.forEach(name -> counts.merge(name, 1, Integer::sum));
  }

  void forget(SourceFile file) {
    for (String name : Objects.requireNonNullElse(byFile.remove(file), List.<String>of())) {
      counts.computeIfPresent(name, (_, count) -> count == 1 ? null : count - 1);
    }
  }

  boolean contains(String name) {
    return counts.containsKey(name);
  }

  Set<String> all() {
    return Collections.unmodifiableSet(counts.keySet());
  }
}
