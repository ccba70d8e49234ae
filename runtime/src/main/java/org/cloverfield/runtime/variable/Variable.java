package org.cloverfield.runtime.variable;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A variable, array element or reference as a command sees it: a place and its caller's dialect.
 */
public record Variable(Place place, Dialect dialect) {
  /** The value, or Tcl's error if there is none. */
  public Value get() {
    return place.get(dialect);
  }

  public @Nullable Value getOrNull() {
    Value value = place.peekOrNull(dialect);
    return value == null ? null : Aggregate.share(value);
  }

  /** Writes a value, and returns what the variable holds after its traces have run. */
  public Value set(Value value) {
    return Aggregate.share(place.store(dialect, Aggregate.share(value)));
  }

  public boolean exists() {
    return place.exists(dialect);
  }

  public void unset(boolean complain) {
    place.unset(dialect, complain);
  }
}
