package org.cloverfield.runtime.access;

import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.PlaceReference;
import org.cloverfield.runtime.variable.SelectedPlace;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * Access to variables that live on the heap, and to array elements and referenced places.
 *
 * <p>Compiled code that is not ready for a trace to change the world passes {@code untraced} as
 * true. An access that might run one then throws {@link Deopt#WRONG_GUESS} before it has any
 * effect.
 */
public final class Places {
  private Places() {}

  static <T extends Place> T vetted(T place, boolean untraced) {
    if (untraced && place.mayRunScripts()) {
      throw Deopt.WRONG_GUESS;
    }
    return place;
  }

  public static Value load(Place place, Dialect dialect, boolean untraced) {
    return Aggregate.share(peek(place, dialect, untraced));
  }

  public static Value peek(Place place, Dialect dialect, boolean untraced) {
    Value value = place instanceof Var variable ? variable.plainValue() : null;
    return value != null ? value : vetted(place, untraced).peek(dialect);
  }

  public static @Nullable Value peekOrNull(Place place, Dialect dialect, boolean untraced) {
    return place instanceof Var variable && variable.isPlain()
        ? variable.plainValue()
        : vetted(place, untraced).peekOrNull(dialect);
  }

  public static Value peekOrZero(Place place, Dialect dialect, boolean untraced) {
    return place instanceof Var variable && variable.isPlain()
        ? orZero(variable.plainValue())
        : vetted(place, untraced).peekOrZero(dialect);
  }

  public static Value orZero(@Nullable Value value) {
    return value == null ? Int.ZERO : value;
  }

  public static @Nullable Value peekQuietly(Place place, Dialect dialect, boolean untraced) {
    return place instanceof Var variable && variable.isPlain()
        ? variable.plainValue()
        : vetted(place, untraced).peekQuietly(dialect);
  }

  public static Value store(Place place, Value value, Dialect dialect, boolean untraced) {
    return place instanceof Var variable && variable.storePlainly(value)
        ? value
        : vetted(place, untraced).store(dialect, value);
  }

  public static boolean exists(Place place, Dialect dialect, boolean untraced) {
    return vetted(place, untraced).exists(dialect);
  }

  public static void unset(Place place, Dialect dialect, boolean untraced) {
    vetted(place, untraced).unset(dialect, true);
  }

  public static void discard(Place place, Dialect dialect, boolean untraced) {
    vetted(place, untraced).unset(dialect, false);
  }

  public static Value loadKeyed(Var array, Value key, Dialect dialect, boolean untraced) {
    return loadElement(array, key, dialect, untraced);
  }

  public static Value findKeyed(Var holder, Value key, Dialect dialect, boolean untraced) {
    return vetted(holder, untraced).elements() != null
        ? Selectors.orNull(holder.element(key).peekOrNull(dialect))
        : Selectors.findKey(holder.peekOrNull(dialect), key);
  }

  public static Value loadElement(Var array, Value key, Dialect dialect, boolean untraced) {
    return Aggregate.share(peekElement(array, key, dialect, untraced));
  }

  public static Value peekElement(Var array, Value key, Dialect dialect, boolean untraced) {
    return peek(array.element(key), dialect, untraced);
  }

  public static Value storeElement(
      Var array, Value key, Value value, Dialect dialect, boolean untraced) {
    return ElementPlace.store(vetted(array, untraced), key, dialect, value);
  }

  public static boolean elementExists(Var array, Value key, Dialect dialect, boolean untraced) {
    return ElementPlace.exists(vetted(array, untraced), key, dialect);
  }

  public static Value element(Var array, Value key) {
    return array.element(key);
  }

  public static Value itself(Var variable, boolean untraced) {
    return vetted(variable, untraced);
  }

  public static Value named(Frame frame, Value name) {
    return Variables.place(frame, name);
  }

  public static Value atKey(Place outer, Value key) {
    return new SelectedPlace(outer, true, key);
  }

  public static Value atPosition(Place outer, Value position) {
    return new SelectedPlace(outer, false, position);
  }

  public static Value reference(Place place) {
    return new PlaceReference(place);
  }

  public static Value newCell(Value label) {
    return Var.local(label, null);
  }

  /** A local's value, or the error for reading one that has none. */
  public static Value defined(@Nullable Value value, Value name) {
    return value != null ? value : Var.local(name, null).peek(Dialect.TCL);
  }

  /** Throws the error for unsetting a local that has no value. */
  public static void removable(@Nullable Value value, Value name) {
    Var.local(name, value).unset(Dialect.TCL, true);
  }

  /** Whether there was no value to read, in a variable or under a key. */
  public static boolean isAbsent(@Nullable Value value) {
    return value == null;
  }
}
