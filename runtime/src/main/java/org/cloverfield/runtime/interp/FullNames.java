package org.cloverfield.runtime.interp;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what the names that start with {@code ::} have led to. Libraries build such names anew
 * for each use, so the text itself cannot remember. An answer is checked whenever it is given.
 */
final class FullNames {
  /** Past this many names, all are forgotten, so that deleted things do not pile up. */
  private static final int CAPACITY = 4096;

  private final Map<String, Namespace> namespaces = new HashMap<>();
  private KeyTable variables = new KeyTable(0);

  @Nullable Namespace namespace(String name) {
    Namespace known = namespaces.get(name);
    return known != null && known.isReachable() ? known : null;
  }

  void remember(String name, Namespace namespace) {
    if (namespaces.size() == CAPACITY) {
      namespaces.clear();
    }
    namespaces.put(name, namespace);
  }

  @Nullable Var variable(Value name) {
    return variables.get(name) instanceof Var known
            && !known.isDetached()
            && Objects.requireNonNull(known.table()).holder() instanceof Namespace holder
            && holder.isReachable()
        ? known
        : null;
  }

  void remember(Value name, Var variable) {
    if (variables.size() == CAPACITY) {
      variables = new KeyTable(0);
    }
    variables.put(name, variable);
  }
}
