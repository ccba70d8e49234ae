package org.cloverfield.stdlib.posix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.encoding.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * The environment variables that a family of interpreters sees and gives to child processes. They
 * are kept as the system has them: see {@link SystemEncoding#toSystem}.
 */
public final class Environment {
  private Map<String, String> variables;

  /** Whether another may hold the same map, so that a change needs a copy. */
  private boolean shared = true;

  private @Nullable List<byte[]> entries;

  private Environment(Map<String, String> start) {
    variables = start;
  }

  public static Environment of(Interp interp) {
    Environment known = interp.root().existingService(Environment.class);
    return known != null
        ? known
        : interp.root().addService(new Environment(ProcessStart.environment()));
  }

  /** A copy, to be a service of another family. */
  public Environment copy() {
    shared = true;
    return new Environment(variables);
  }

  public @Nullable String get(String name) {
    return variables.get(name);
  }

  /** Sets a variable, or removes it given null. */
  void set(String name, @Nullable String value) {
    entries = null;
    if (shared) {
      variables = new LinkedHashMap<>(variables);
      shared = false;
    }
    if (value == null) {
      variables.remove(name);
    } else {
      variables.put(name, value);
    }
  }

  public Map<String, String> all() {
    return Collections.unmodifiableMap(variables);
  }

  /** Each variable as the bytes of {@code name=value}. */
  public List<byte[]> entries() {
    if (entries == null) {
      List<byte[]> encoded = new ArrayList<>();
      for (Map.Entry<String, String> variable : variables.entrySet()) {
        if (variable.getKey().indexOf(0) < 0) {
          String entry = variable.getKey() + "=" + variable.getValue();
          encoded.add(Encoding.UTF_8.encodeWithRawBytes(entry));
        }
      }
      entries = encoded;
    }
    return entries;
  }
}
