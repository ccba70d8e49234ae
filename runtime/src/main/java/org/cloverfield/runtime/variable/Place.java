package org.cloverfield.runtime.variable;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Something that a variable name or a reference can denote. The dialect of the code that makes an
 * access decides whether an array counts as a value, and a dict in a variable as an array.
 *
 * <p>Commands use {@link Variable}, which is simpler. The methods here that peek and store leave a
 * list or dict owned (see {@link Aggregate}), so that compiled updates can work in place.
 */
public abstract class Place extends Internal {
  Place() {}

  /** The value, which the caller must not keep. Throws if there is none. */
  public abstract Value peek(Dialect dialect);

  /** The value, which the caller must not keep, or null if there is none. */
  public abstract @Nullable Value peekOrNull(Dialect dialect);

  /** As {@link #peekOrNull}, but no trace runs. */
  public abstract @Nullable Value peekQuietly(Dialect dialect);

  /** The value for {@code incr} to add to, which is zero if there is none but could be. */
  public final Value peekOrZero(Dialect dialect) {
    Value value = peekOrNull(dialect);
    if (value == null) {
      requireHolder(dialect, "read");
    }
    return value != null ? value : Int.ZERO;
  }

  /** Fails if what would hold this place, a namespace or an array, cannot be had. */
  void requireHolder(Dialect dialect, String action) {}

  /** Writes a value, and returns what is there after any traces. The caller must not keep that. */
  public abstract Value store(Dialect dialect, Value value);

  public abstract boolean exists(Dialect dialect);

  /** Removes the value. If there is none, that is an error only where {@code complain} is set. */
  public abstract void unset(Dialect dialect, boolean complain);

  /** The variable that a link to this place should point at. */
  public abstract Var linkTarget(Dialect dialect);

  /** Whether using this place, or an element of it, might run a trace. */
  public abstract boolean mayRunScripts();

  /** An object that is equal for places that are the same. */
  abstract Object identity();

  public Value get(Dialect dialect) {
    return Aggregate.share(peek(dialect));
  }
}
