package org.cloverfield.stdlib.posix;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.jspecify.annotations.Nullable;

/** The environment variables that a family of interpreters sees and gives to child processes. */
public final class Environment {
  private final Map<String, String> variables;

  private Environment(Map<String, String> start) {
    variables = new LinkedHashMap<>(start);
  }

  private Environment() {
    this(System.getenv());
    // The launcher changes the locale so that the JVM can name any file.
    String locale = System.getProperty("clover.user.LC_ALL");
    if (locale != null && locale.isEmpty()) {
      variables.remove("LC_ALL");
    } else if (locale != null) {
      variables.put("LC_ALL", locale);
    }
  }

  public static Environment of(Interp interp) {
    Environment known = interp.root().existingService(Environment.class);
    return known != null ? known : interp.root().addService(new Environment());
  }

  /** A copy, to be a service of another family. */
  public Environment copy() {
    return new Environment(variables);
  }

  public @Nullable String get(String name) {
    return variables.get(name);
  }

  /** Sets a variable, or removes it given null. */
  void set(String name, @Nullable String value) {
    if (value == null) {
      variables.remove(name);
    } else {
      variables.put(name, value);
    }
  }

  public Map<String, String> all() {
    return Collections.unmodifiableMap(variables);
  }
}
